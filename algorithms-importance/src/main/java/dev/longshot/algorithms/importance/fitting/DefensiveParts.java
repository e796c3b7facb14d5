package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.HalfSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The parts of a mixture that are not aimed at the event. They bound the weight of a hit that no route explains, and
 * they sample the lower severities of the tail curve. See T. Hesterberg, "Weighted average importance sampling and
 * defensive mixture distributions", Technometrics 37(2), 185-194, 1995.
 */
final class DefensiveParts {
    /** The share of all these parts, unless the run needs the tail curve. */
    private static final double USUAL_SHARE = 0.2;

    private static final double SHARE_FOR_TAIL = 0.7;

    // Their shares among themselves.
    private static final double PLAIN = 0.1;
    private static final double WIDE = 0.3;
    private static final double APPROACHES = 0.6;
    private static final double LOWER_ROUTES = 0.3;

    private final int dimension;
    private final double share;
    private final List<Mixture.Part> lowerRoutes = new ArrayList<>();

    DefensiveParts(int dimension, boolean needsTail) {
        this.dimension = dimension;
        this.share = needsTail ? SHARE_FOR_TAIL : USUAL_SHARE;
    }

    /** Adds a rare value that raises the severity. It may be the main cause of a lower point of the tail curve. */
    void addRareValue(HalfSpace jump) {
        lowerRoutes.add(new Mixture.Part(1, new Component(List.of(RouteFit.beyond(jump)), 1)));
    }

    /** Adds a design point that is too unlikely to matter. Its route may be the main one at a lower severity. */
    void addUnlikelyRoute(SparseVector designPoint) {
        lowerRoutes.add(new Mixture.Part(1, approach(designPoint)));
    }

    /**
     * Adds these parts to a mixture that is aimed at the event.
     *
     * @param shares that of each route's centre
     */
    Mixture around(Mixture aimed, List<SparseVector> centres, double[] shares, double reliabilityIndex) {
        List<Mixture.Part> parts = new ArrayList<>();
        parts.add(new Mixture.Part(PLAIN, Component.PLAIN));
        double variance = 1 + reliabilityIndex * reliabilityIndex / Math.max(2, dimension);
        parts.add(new Mixture.Part(WIDE, new Component(List.of(), Math.sqrt(variance))));
        // A route that is minor at the threshold may be the main one lower down.
        double[] evened = Vectors.proportions(
                Arrays.stream(shares).map(each -> Math.log(each) / 3).toArray());
        for (int route = 0; route < evened.length; route++) {
            parts.add(new Mixture.Part(APPROACHES * evened[route], approach(centres.get(route))));
        }
        parts.addAll(new Mixture(lowerRoutes).scaledTo(LOWER_ROUTES));
        return new Mixture(
                Stream.concat(aimed.scaledTo(1 - share).stream(), new Mixture(parts).scaledTo(share).stream())
                        .toList());
    }

    /** Returns a component that covers the way from the origin to a centre. */
    private static Component approach(SparseVector centre) {
        double length = centre.norm();
        AxisLaw law = new AxisLaw.Gaussian(0.6 * length, Math.max(1, length / 3));
        return length == 0 ? Component.PLAIN : new Component(List.of(new Component.Axis(centre.unit(), law)), 1);
    }
}
