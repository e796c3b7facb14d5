package dev.longshot.formula.inputs;

import dev.longshot.api.Noise;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.distribution.GaussianCopula;
import dev.longshot.formula.distribution.GaussianJumps;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The random inputs of a static model. Each is an increasing function of one standard Gaussian, so that one kind of
 * shaking, and one copula, serve every distribution.
 */
public final class RandomInputs {
    /** A scalar input, or a vector whose elements all have this distribution. */
    public record Marginal(Variable input, Distribution distribution) {}

    /** Maps the Gaussians in a range of slots to their distribution. */
    private record SlotTransform(int from, int to, DoubleUnaryOperator fromGaussian) {}

    private final int from;
    private final int to;
    private final SlotTransform[] transforms;
    private final GaussianCopula copula;

    /** The distribution of each input, by the slot of its first element. */
    private final NavigableMap<Integer, Distribution> distributions = new TreeMap<>();

    private final IdentityHashMap<Distribution, double[]> knownJumps = new IdentityHashMap<>();

    /**
     * Takes the inputs, of which those that share a distribution object also share its table.
     *
     * @param all the vector of all the inputs
     */
    public RandomInputs(Variable all, List<Marginal> marginals, GaussianCopula copula) {
        IdentityHashMap<Distribution, DoubleUnaryOperator> shared = new IdentityHashMap<>();
        List<SlotTransform> needed = new ArrayList<>();
        for (Marginal marginal : marginals) {
            Variable input = marginal.input();
            distributions.put(input.slot(), marginal.distribution());
            if (!isStandardNormal(marginal.distribution())) {
                needed.add(new SlotTransform(
                        input.slot(),
                        input.slot() + Math.max(1, input.size()),
                        shared.computeIfAbsent(marginal.distribution(), Distribution::fromGaussian)));
            }
        }
        this.from = all.slot();
        this.to = all.slot() + all.size();
        this.transforms = needed.toArray(new SlotTransform[0]);
        this.copula = copula;
    }

    /** Writes the median of every input into a state that holds zeros. */
    public void writeMedians(double[] state) {
        transform(state);
    }

    /** Writes a fresh value of every input into the state. */
    void draw(double[] state, Noise noise) {
        noise.gaussians(state, from, to);
        copula.correlate(state);
        transform(state);
    }

    /** Returns the number of scalar inputs. */
    int count() {
        return to - from;
    }

    /** Returns the Gaussians at which a discrete input changes; none if it also depends on other inputs' Gaussians. */
    synchronized double[] jumps(int input) {
        Distribution distribution =
                Objects.requireNonNull(distributions.floorEntry(from + input)).getValue();
        return !distribution.isDiscrete() || copula.changes(from + input)
                ? new double[0]
                : knownJumps.computeIfAbsent(distribution, GaussianJumps::of).clone();
    }

    /** Turns a gradient in the independent Gaussians into one in the correlated ones. */
    double[] inputGradient(double[] drawGradient) {
        double[] bySlot = new double[to];
        System.arraycopy(drawGradient, 0, bySlot, from, count());
        copula.restateGradient(bySlot);
        return Arrays.copyOfRange(bySlot, from, to);
    }

    private void transform(double[] state) {
        for (SlotTransform transform : transforms) {
            DoubleUnaryOperator fromGaussian = transform.fromGaussian();
            for (int slot = transform.from(); slot < transform.to(); slot++) {
                state[slot] = fromGaussian.applyAsDouble(state[slot]);
            }
        }
    }

    private static boolean isStandardNormal(Distribution distribution) {
        return distribution instanceof Distributions.Normal normal && normal.mean() == 0 && normal.sd() == 1;
    }
}
