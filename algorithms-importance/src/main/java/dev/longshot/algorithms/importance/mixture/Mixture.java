package dev.longshot.algorithms.importance.mixture;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.Arrays;
import java.util.List;

/** Components, each with its share of the samples. It is immutable. */
public final class Mixture {
    /** A component and its share. */
    public record Part(double share, Component component) {}

    private final List<Part> parts;
    private final double[] logShares;
    private final double[] cumulativeShares;

    /** Scales the shares to sum to 1, and drops those that are 0. */
    public Mixture(List<Part> given) {
        double total = given.stream().mapToDouble(Part::share).sum();
        this.parts = given.stream()
                .filter(part -> part.share() > 0)
                .map(part -> new Part(part.share() / total, part.component()))
                .toList();
        this.logShares =
                parts.stream().mapToDouble(part -> Math.log(part.share())).toArray();
        this.cumulativeShares = new double[parts.size()];
        Arrays.setAll(cumulativeShares, k -> parts.get(k).share() + (k == 0 ? 0 : cumulativeShares[k - 1]));
    }

    public static Mixture of(Component component) {
        return new Mixture(List.of(new Part(1, component)));
    }

    public List<Part> parts() {
        return parts;
    }

    /** Returns the number of laws that a density takes, which measures its cost. */
    public int terms() {
        return parts.stream()
                .mapToInt(part -> 1 + part.component().directions())
                .sum();
    }

    /** Returns the parts with shares that sum to this, for use in a larger mixture. */
    public List<Part> scaledTo(double share) {
        return parts.stream()
                .map(part -> new Part(share * part.share(), part.component()))
                .toList();
    }

    /** Returns the logarithm of this density over the true one. A sample's weight is the inverse of that ratio. */
    public double logRatio(double[] point) {
        double squaredNorm = Vectors.dot(point, point);
        double[] terms = new double[parts.size()];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = logShares[k] + parts.get(k).component().logRatio(point, squaredNorm);
        }
        return Vectors.logSum(terms);
    }

    /** Picks a component by its share, from a uniform between 0 and 1. */
    Component componentAt(double uniform) {
        return parts.get(Math.min(parts.size() - 1, InputSpace.cellOf(cumulativeShares, uniform)))
                .component();
    }
}
