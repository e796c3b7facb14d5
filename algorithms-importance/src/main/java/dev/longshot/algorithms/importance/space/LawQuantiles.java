package dev.longshot.algorithms.importance.space;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Turns a standard Gaussian into a draw of another law, by an increasing map that is accurate in both tails. */
final class LawQuantiles {
    /** Tails beyond this Gaussian underflow, so gamma and Poisson draws stop there. */
    private static final double FARTHEST = 37;

    private static final int MAX_NEWTON_STEPS = 100;

    /** Newton's method doubles the digits at each step, so after a step this small the error is that of rounding. */
    private static final double LAST_STEP = 1e-7;

    /** A Poisson law with more likely values than this is as good as continuous. */
    private static final int MAX_JUMPS = 1000;

    private LawQuantiles() {}

    static double uniform(double z) {
        return Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), StandardNormal.cdf(z)));
    }

    static double exponential(double z) {
        return Math.max(Double.MIN_NORMAL, -StandardNormal.logTail(z));
    }

    /** Returns the Gaussian above which a Bernoulli draw is true. */
    static double bernoulliJump(double probability) {
        return -StandardNormal.quantile(Math.max(0, Math.min(1, probability)));
    }

    /** Solves for the logarithm of the nearer tail, which is concave in the logarithm of the value. */
    static double gamma(double shape, double gaussian) {
        double z = clamp(gaussian);
        double logTail = StandardNormal.logTail(Math.abs(z));
        double logGamma = LogGamma.value(shape);
        // The lower tail is at most x^shape / Gamma(shape + 1), so the value is at least this.
        double lowest = (StandardNormal.logTail(-z) + logGamma + Math.log(shape)) / shape;
        if (lowest < Math.log(Math.ulp(1.0))) {
            return Math.max(Double.MIN_NORMAL, Math.exp(lowest));
        }
        double wilsonHilferty = shape * Math.pow(1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape)), 3);
        double logValue = wilsonHilferty > 0 ? Math.max(lowest, Math.log(wilsonHilferty)) : lowest;
        double largestStep = Math.min(1, 2 / Math.sqrt(shape));
        for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
            double x = Math.exp(logValue);
            double found = Math.log(z > 0 ? RegularizedGamma.Q.value(shape, x) : RegularizedGamma.P.value(shape, x));
            double slope = Math.exp(shape * logValue - x - logGamma - found);
            double outward = found == Double.NEGATIVE_INFINITY ? -largestStep / 8 : (found - logTail) / slope;
            double step = Math.max(-largestStep, Math.min(largestStep, z > 0 ? outward : -outward));
            logValue += step;
            if (Math.abs(step) < LAST_STEP * largestStep) {
                break;
            }
        }
        return Math.exp(logValue);
    }

    /** Walks from the approximation of Cornish and Fisher to the first count whose jump lies at or above z. */
    static int poisson(double mean, double gaussian) {
        if (!(mean > 0)) {
            return 0;
        }
        double z = clamp(gaussian);
        int count = (int) Math.max(0, mean + z * Math.sqrt(mean) + (z * z + 2) / 6);
        while (count < Integer.MAX_VALUE && poissonJump(mean, count) < z) {
            count++;
        }
        while (count > 0 && poissonJump(mean, count - 1) >= z) {
            count--;
        }
        return count;
    }

    /** Returns the Gaussians at which a Poisson draw goes up by one; none if they are very many. */
    static double[] poissonJumps(double mean) {
        int least = poisson(mean, -FARTHEST);
        int greatest = poisson(mean, FARTHEST);
        return IntStream.range(least, greatest - least > MAX_JUMPS ? least : greatest)
                .mapToDouble(count -> poissonJump(mean, count))
                .toArray();
    }

    /** Returns the Gaussian above which the draw exceeds this count. */
    private static double poissonJump(double mean, int count) {
        return count < mean - 1
                ? StandardNormal.quantile(RegularizedGamma.Q.value(count + 1.0, mean))
                : -StandardNormal.quantile(RegularizedGamma.P.value(count + 1.0, mean));
    }

    private static double clamp(double z) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, z));
    }
}
