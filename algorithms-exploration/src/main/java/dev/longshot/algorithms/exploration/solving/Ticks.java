package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A chain with a horizon, as one that moves at the ticks of a clock and may stay where it is. In continuous time the
 * ticks are a Poisson process that is a little faster than the fastest state, which is uniformisation (A. Jensen,
 * "Markoff chains as an aid in the study of Markoff processes", Skandinavisk Aktuarietidskrift 36, 87-91, 1953).
 */
public final class Ticks {
    /** Lets every state stay now and then, so that the chain has no period. */
    static final double MARGIN = 1.03125;

    /** A Poisson count lies more standard deviations below its mean less often than rounding can tell. */
    private static final double SURE_DEVIATIONS = 9;

    private final Subchain chain;
    private final double mean;
    private final double[] stay;
    private final double[] jump;

    public Ticks(Subchain chain) {
        this.chain = chain;
        this.stay = new double[chain.rows()];
        this.jump = new double[chain.rows()];
        double fastest = 0;
        for (int row : chain.reachableRows()) {
            fastest = Math.max(fastest, chain.totalRate(row) * chain.leavingProbability(row));
        }
        double rate = MARGIN * fastest;
        this.mean = chain.isDiscreteTime() ? Math.floor(chain.horizon()) : rate * chain.horizon();
        for (int row : chain.reachableRows()) {
            jump[row] = chain.isDiscreteTime() ? 1 : chain.totalRate(row) / rate;
            stay[row] =
                    chain.isDiscreteTime() ? chain.loopProbability(row) : 1 - jump[row] * chain.leavingProbability(row);
        }
    }

    /** Returns the mean number of ticks before the horizon. */
    public double mean() {
        return mean;
    }

    /** Returns the probability that a tick leaves a row as it is. */
    public double stay(int row) {
        return stay[row];
    }

    /** Returns the factor that turns the probability of an edge of this row into that of one tick. */
    public double jump(int row) {
        return jump[row];
    }

    /** Returns a number of ticks that is exceeded with a probability below 1e-300. */
    public double most() {
        return chain.isDiscreteTime() ? mean : mostOf(mean);
    }

    static double mostOf(double poissonMean) {
        return Math.ceil(poissonMean + 38 * Math.sqrt(poissonMean) + 300);
    }

    /** Returns the logarithm of the probability of just this many ticks, in continuous time. */
    public double logProbabilityOf(long count) {
        return logProbabilityOf(count, mean);
    }

    static double logProbabilityOf(long count, double poissonMean) {
        return count * Math.log(poissonMean) - poissonMean - LogGamma.value(count + 1.0);
    }

    /** Returns the probability of at least this many ticks. */
    double atLeast(long count) {
        if (chain.isDiscreteTime()) {
            return count <= mean ? 1 : 0;
        }
        return count < mean - SURE_DEVIATIONS * Math.sqrt(mean) ? 1 : RegularizedGamma.P.value((double) count, mean);
    }

    /** Returns the most relative error that rounding adds to a probability in one tick. */
    double rounding() {
        return (2 * chain.maxDegree() + 8) * Solution.UNIT_ROUNDOFF;
    }
}
