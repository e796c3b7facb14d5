package dev.longshot.formula.dependence;

import static dev.longshot.formula.distribution.LogProbabilities.gaussianQuantile;
import static dev.longshot.formula.distribution.LogProbabilities.logComplement;

import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions.Student;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The copula of a multivariate Student law. Each Gaussian gives one coordinate of a spherical Student vector, given the
 * coordinates before it, so no further draw is needed for the shared scale.
 */
public final class StudentCopula implements Copula {
    /** Coordinates are kept below this, so that their sums stay finite. */
    private static final double LARGEST = 1e304;

    private final int[] slots;
    private final GaussianCopula linear;
    private final double degrees;
    private final Distribution marginal;

    /** The law of each coordinate given those before it, up to its scale. */
    private final DoubleUnaryOperator[] conditionals;

    /** Takes the Gaussian copula of the same matrix, and degrees of freedom of at least 1. */
    public StudentCopula(GaussianCopula linear, double degrees) {
        this.slots = linear.slots();
        this.linear = linear;
        this.degrees = degrees;
        this.marginal = new Student(degrees, 0, 1);
        this.conditionals = IntStream.range(0, slots.length)
                .mapToObj(k -> new Student(degrees + k, 0, 1).fromGaussian())
                .toArray(DoubleUnaryOperator[]::new);
    }

    @Override
    public void correlate(double[] memory) {
        double first = memory[slots[0]];
        double radius = Math.sqrt(degrees);
        for (int k = 0; k < slots.length; k++) {
            double coordinate = conditionals[k].applyAsDouble(memory[slots[k]]) * (radius / Math.sqrt(degrees + k));
            memory[slots[k]] = Math.max(-LARGEST, Math.min(LARGEST, coordinate));
            radius = Math.hypot(radius, memory[slots[k]]);
        }
        linear.correlate(memory);
        memory[slots[0]] = first;
        for (int k = 1; k < slots.length; k++) {
            double logTail = marginal.logSurvival(Math.abs(memory[slots[k]]));
            memory[slots[k]] = Math.copySign(gaussianQuantile(logComplement(logTail), logTail), memory[slots[k]]);
        }
    }

    @Override
    public boolean changes(int slot) {
        return IntStream.of(slots).skip(1).anyMatch(own -> own == slot);
    }
}
