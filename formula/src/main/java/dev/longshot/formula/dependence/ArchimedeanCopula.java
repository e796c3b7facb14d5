package dev.longshot.formula.dependence;

import static dev.longshot.formula.distribution.LogProbabilities.gaussianQuantile;
import static dev.longshot.formula.distribution.LogProbabilities.logComplement;
import static dev.longshot.formula.distribution.LogProbabilities.logGaussianCdf;
import static dev.longshot.formula.distribution.LogProbabilities.logSum;

import java.util.stream.IntStream;

/**
 * The copula C(u) = &psi;(&phi;(u<sub>1</sub>) + &phi;(u<sub>2</sub>) + ...), where &psi; inverts the generator &phi;. Each Gaussian
 * gives the quantile of one uniform given those before it, which is the inverse of Rosenblatt's transformation.
 *
 * <p>Given m uniforms whose generators sum to s, the next one's generator exceeds t with probability &psi;<sup>(m)</sup>(s + t) /
 * &psi;<sup>(m)</sup>(s). Minus the logarithm of that is the <i>hazard</i>. A uniform is held as its logarithm, which keeps the digits of both tails.
 */
public final class ArchimedeanCopula implements Copula {
    /** Beyond this Gaussian, the logarithm of its uniform underflows. */
    private static final double FARTHEST = 37.5;

    /** A generator. Its values are held as their logarithms. */
    interface Generator {
        double logValue(double logUniform);

        double logUniform(double logValue);

        /** Returns the value at which the hazard is reached, given this many uniforms and the sum of their values. */
        double logNext(int given, double logSum, double hazard);
    }

    private final int[] slots;
    private final Generator generator;

    /** The sign of every Gaussian but the first. Reflecting one of two makes their dependence negative. */
    private final int sign;

    ArchimedeanCopula(int[] slots, Generator generator, int sign) {
        this.slots = slots;
        this.generator = generator;
        this.sign = sign;
    }

    @Override
    public void correlate(double[] memory) {
        double logTotal = generator.logValue(logGaussianCdf(bounded(memory[slots[0]])));
        for (int given = 1; given < slots.length; given++) {
            double hazard = -logGaussianCdf(bounded(sign * memory[slots[given]]));
            double logValue = generator.logNext(given, logTotal, hazard);
            double logUniform = Math.min(-Double.MIN_NORMAL, generator.logUniform(logValue));
            memory[slots[given]] = sign * gaussianQuantile(logUniform, logComplement(logUniform));
            logTotal = logSum(logTotal, logValue);
        }
    }

    @Override
    public boolean changes(int slot) {
        return IntStream.of(slots).skip(1).anyMatch(own -> own == slot);
    }

    private static double bounded(double z) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, z));
    }
}
