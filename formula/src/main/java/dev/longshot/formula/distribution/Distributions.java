package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.LOG_HALF;
import static dev.longshot.formula.distribution.LogProbabilities.LOG_ZERO;
import static dev.longshot.formula.distribution.LogProbabilities.logBetaCdf;
import static dev.longshot.formula.distribution.LogProbabilities.logComplement;
import static dev.longshot.formula.distribution.LogProbabilities.logGammaCdf;
import static dev.longshot.formula.distribution.LogProbabilities.logGammaSurvival;
import static dev.longshot.formula.distribution.LogProbabilities.logGaussianCdf;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The common continuous distributions, in their usual parameters, which the caller must check. A relative variance is the
 * variance over the square of the mean.
 */
public final class Distributions {
    private Distributions() {}

    public record Normal(double mean, double sd) implements Distribution {
        @Override
        public double logCdf(double x) {
            return logGaussianCdf((x - mean) / sd);
        }

        @Override
        public double logSurvival(double x) {
            return logGaussianCdf((mean - x) / sd);
        }

        @Override
        public double valueAt(double z) {
            return mean + sd * z;
        }

        @Override
        public DoubleUnaryOperator fromGaussian() {
            return this::valueAt;
        }
    }

    public record Lognormal(Normal logarithm) implements Distribution {
        public static Lognormal withMoments(double mean, double relativeVariance) {
            double variance = Math.log1p(relativeVariance);
            return new Lognormal(new Normal(Math.log(mean) - variance / 2, Math.sqrt(variance)));
        }

        @Override
        public double logCdf(double x) {
            return logarithm.logCdf(Math.log(Math.max(x, 0)));
        }

        @Override
        public double logSurvival(double x) {
            return logarithm.logSurvival(Math.log(Math.max(x, 0)));
        }

        @Override
        public double valueAt(double z) {
            return Math.exp(logarithm.valueAt(z));
        }

        @Override
        public DoubleUnaryOperator fromGaussian() {
            return this::valueAt;
        }
    }

    /** The exponential distribution is the one of shape 1. */
    public record Weibull(double shape, double scale, double location) implements Distribution {
        /** Below this logarithm, the lower tail equals the cumulative hazard, which may underflow. */
        private static final double LINEAR_BELOW = -40;

        /** Finds the one of location 0 that has these moments. */
        public static Weibull withMoments(double mean, double relativeVariance) {
            double logSecondMoment = Math.log1p(relativeVariance);
            double inverseShape = Bisection.leastPassing(
                    r -> r > 0 && !(LogGamma.value(1 + 2 * r) - 2 * LogGamma.value(1 + r) < logSecondMoment));
            return new Weibull(1 / inverseShape, mean / Math.exp(LogGamma.value(1 + inverseShape)), 0);
        }

        @Override
        public double logCdf(double x) {
            double logHazard = shape * Math.log(Math.max(x - location, 0) / scale);
            return logHazard < LINEAR_BELOW ? logHazard : logComplement(logSurvival(x));
        }

        @Override
        public double logSurvival(double x) {
            return -Math.pow(Math.max(x - location, 0) / scale, shape);
        }

        @Override
        public double quantile(double logCdf, double logSurvival) {
            return location
                    + scale * (logCdf < LINEAR_BELOW ? Math.exp(logCdf / shape) : Math.pow(-logSurvival, 1 / shape));
        }
    }

    public record Pareto(double shape, double scale) implements Distribution {
        public static Pareto withMoments(double mean, double relativeVariance) {
            double shape = 1 + Math.sqrt(1 + 1 / relativeVariance);
            return new Pareto(shape, mean * (shape - 1) / shape);
        }

        @Override
        public double logCdf(double x) {
            return logComplement(logSurvival(x));
        }

        @Override
        public double logSurvival(double x) {
            return -shape * Math.log(Math.max(x / scale, 1));
        }

        @Override
        public double quantile(double logCdf, double logSurvival) {
            return scale * Math.exp(-logSurvival / shape);
        }
    }

    public record Gamma(double shape, double scale) implements Distribution {
        @Override
        public double logCdf(double x) {
            return logGammaCdf(shape, x / scale);
        }

        @Override
        public double logSurvival(double x) {
            return logGammaSurvival(shape, x / scale);
        }
    }

    public record Student(double degrees, double location, double scale) implements Distribution {
        /** Beyond this the square would soon overflow, and the tail is a pure power. */
        private static final double POWER_BEYOND = 1e100;

        @Override
        public double logCdf(double x) {
            return standardLogSurvival((location - x) / scale);
        }

        @Override
        public double logSurvival(double x) {
            return standardLogSurvival((x - location) / scale);
        }

        private double standardLogSurvival(double t) {
            if (t < 0) {
                return logComplement(standardLogSurvival(-t));
            } else if (t > POWER_BEYOND) {
                return standardLogSurvival(POWER_BEYOND) - degrees * Math.log(t / POWER_BEYOND);
            }
            double sum = degrees + t * t;
            return LOG_HALF + logBetaCdf(degrees / 2, 0.5, degrees / sum, t * t / sum);
        }
    }

    public record Uniform(double min, double max) implements Distribution {
        @Override
        public double logCdf(double x) {
            return logFraction(x - min);
        }

        @Override
        public double logSurvival(double x) {
            return logFraction(max - x);
        }

        @Override
        public double quantile(double logCdf, double logSurvival) {
            double distance = (max - min) * Math.exp(Math.min(logCdf, logSurvival));
            return logCdf < logSurvival ? min + distance : max - distance;
        }

        private double logFraction(double length) {
            return Math.log(Math.max(0, Math.min(1, length / (max - min))));
        }
    }

    public record Beta(double alpha, double beta, double min, double max) implements Distribution {
        @Override
        public double logCdf(double x) {
            return logBetaCdf(alpha, beta, (x - min) / (max - min), (max - x) / (max - min));
        }

        @Override
        public double logSurvival(double x) {
            return logBetaCdf(beta, alpha, (max - x) / (max - min), (x - min) / (max - min));
        }
    }

    public record Triangular(double min, double mode, double max) implements Distribution {
        @Override
        public double logCdf(double x) {
            return logTail(x - min, max - x, mode - min, max - mode);
        }

        @Override
        public double logSurvival(double x) {
            return logTail(max - x, x - min, max - mode, mode - min);
        }

        /** Takes the distances of the point, then of the mode, from the near end and from the far end. */
        private double logTail(double near, double far, double modeNear, double modeFar) {
            double width = max - min;
            if (near <= 0 || far <= 0) {
                return near <= 0 ? LOG_ZERO : 0;
            } else if (near <= modeNear) {
                return Math.log(near / width) + Math.log(near / modeNear);
            }
            return Math.log((modeNear + (near - modeNear) * (1 + far / modeFar)) / width);
        }
    }
}
