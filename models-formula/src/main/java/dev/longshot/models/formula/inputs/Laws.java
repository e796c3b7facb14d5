package dev.longshot.models.formula.inputs;

import static dev.longshot.models.formula.inputs.Numerics.IMPOSSIBLE;
import static dev.longshot.models.formula.inputs.Numerics.LOG_HALF;
import static dev.longshot.models.formula.inputs.Numerics.logBetaBelow;
import static dev.longshot.models.formula.inputs.Numerics.logComplement;
import static dev.longshot.models.formula.inputs.Numerics.logGammaAbove;
import static dev.longshot.models.formula.inputs.Numerics.logGammaBelow;
import static dev.longshot.models.formula.inputs.Numerics.logGaussianBelow;

import java.util.function.DoubleUnaryOperator;

/** The distributions, in their usual parameters. */
final class Laws {
    private Laws() {}

    record Normal(double mean, double sd) implements Law {
        @Override
        public double logBelow(double x) {
            return logGaussianBelow((x - mean) / sd);
        }

        @Override
        public double logAbove(double x) {
            return logGaussianBelow((mean - x) / sd);
        }

        @Override
        public DoubleUnaryOperator fromGaussian() {
            return z -> mean + sd * z;
        }
    }

    record Lognormal(Normal logarithm) implements Law {
        @Override
        public double logBelow(double x) {
            return logarithm.logBelow(Math.log(Math.max(x, 0)));
        }

        @Override
        public double logAbove(double x) {
            return logarithm.logAbove(Math.log(Math.max(x, 0)));
        }

        @Override
        public DoubleUnaryOperator fromGaussian() {
            return z -> Math.exp(logarithm.mean() + logarithm.sd() * z);
        }
    }

    /** The exponential law is the one of shape 1. */
    record Weibull(double shape, double scale, double location) implements Law {
        /** Below this logarithm, the lower tail equals the hazard, which may underflow. */
        private static final double LINEAR_BELOW = -40;

        @Override
        public double logBelow(double x) {
            double logHazard = shape * Math.log(Math.max(x - location, 0) / scale);
            return logHazard < LINEAR_BELOW ? logHazard : logComplement(logAbove(x));
        }

        @Override
        public double logAbove(double x) {
            return -Math.pow(Math.max(x - location, 0) / scale, shape);
        }

        @Override
        public double quantile(double logBelow, double logAbove) {
            return location
                    + scale * (logBelow < LINEAR_BELOW ? Math.exp(logBelow / shape) : Math.pow(-logAbove, 1 / shape));
        }
    }

    record Pareto(double shape, double scale) implements Law {
        @Override
        public double logBelow(double x) {
            return logComplement(logAbove(x));
        }

        @Override
        public double logAbove(double x) {
            return -shape * Math.log(Math.max(x / scale, 1));
        }

        @Override
        public double quantile(double logBelow, double logAbove) {
            return scale * Math.exp(-logAbove / shape);
        }
    }

    record Gumbel(double location, double scale) implements Law {
        /** Beyond this, the upper tail is exponential to the last digit. */
        private static final double FAR = 40;

        @Override
        public double logBelow(double x) {
            return -Math.exp((location - x) / scale);
        }

        @Override
        public double logAbove(double x) {
            double z = (x - location) / scale;
            return z > FAR ? -z : logComplement(logBelow(x));
        }

        @Override
        public double quantile(double logBelow, double logAbove) {
            return location - scale * (logAbove < -FAR ? logAbove : Math.log(-logBelow));
        }
    }

    record Gamma(double shape, double scale) implements Law {
        @Override
        public double logBelow(double x) {
            return logGammaBelow(shape, x / scale);
        }

        @Override
        public double logAbove(double x) {
            return logGammaAbove(shape, x / scale);
        }
    }

    record Student(double degrees, double location, double scale) implements Law {
        /** Beyond this the square would soon overflow, and the tail is a pure power. */
        private static final double FAR = 1e100;

        @Override
        public double logBelow(double x) {
            return standardAbove((location - x) / scale);
        }

        @Override
        public double logAbove(double x) {
            return standardAbove((x - location) / scale);
        }

        private double standardAbove(double t) {
            if (t < 0) {
                return logComplement(standardAbove(-t));
            } else if (t > FAR) {
                return standardAbove(FAR) - degrees * Math.log(t / FAR);
            }
            double sum = degrees + t * t;
            return LOG_HALF + logBetaBelow(degrees / 2, 0.5, degrees / sum, t * t / sum);
        }
    }

    record Uniform(double min, double max) implements Law {
        @Override
        public double logBelow(double x) {
            return logFraction(x - min);
        }

        @Override
        public double logAbove(double x) {
            return logFraction(max - x);
        }

        @Override
        public double quantile(double logBelow, double logAbove) {
            double distance = (max - min) * Math.exp(Math.min(logBelow, logAbove));
            return logBelow < logAbove ? min + distance : max - distance;
        }

        private double logFraction(double length) {
            return Math.log(Math.max(0, Math.min(1, length / (max - min))));
        }
    }

    record Beta(double alpha, double beta, double min, double max) implements Law {
        @Override
        public double logBelow(double x) {
            return logBetaBelow(alpha, beta, (x - min) / (max - min), (max - x) / (max - min));
        }

        @Override
        public double logAbove(double x) {
            return logBetaBelow(beta, alpha, (max - x) / (max - min), (x - min) / (max - min));
        }
    }

    record Triangular(double min, double mode, double max) implements Law {
        @Override
        public double logBelow(double x) {
            return logTail(x - min, max - x, mode - min, max - mode);
        }

        @Override
        public double logAbove(double x) {
            return logTail(max - x, x - min, max - mode, mode - min);
        }

        /** Takes the distances of the point, then of the mode, from the near end and from the far end. */
        private double logTail(double near, double far, double modeNear, double modeFar) {
            double width = max - min;
            if (near <= 0 || far <= 0) {
                return near <= 0 ? IMPOSSIBLE : 0;
            } else if (near <= modeNear) {
                return Math.log(near / width) + Math.log(near / modeNear);
            }
            return Math.log((modeNear + (near - modeNear) * (1 + far / modeFar)) / width);
        }
    }

    /** The Bernoulli law is the one of a single trial. */
    record Binomial(double trials, double probability) implements Law {
        @Override
        public double logBelow(double x) {
            double k = Math.floor(x);
            if (k < 0 || k >= trials) {
                return k < 0 ? IMPOSSIBLE : 0;
            }
            return logBetaBelow(trials - k, k + 1, 1 - probability, probability);
        }

        @Override
        public double logAbove(double x) {
            double k = Math.floor(x);
            if (k < 0 || k >= trials) {
                return k < 0 ? 0 : IMPOSSIBLE;
            }
            return logBetaBelow(k + 1, trials - k, probability, 1 - probability);
        }

        @Override
        public boolean isDiscrete() {
            return true;
        }
    }

    record Poisson(double mean) implements Law {
        @Override
        public double logBelow(double x) {
            return x < 0 ? IMPOSSIBLE : logGammaAbove(Math.floor(x) + 1, mean);
        }

        @Override
        public double logAbove(double x) {
            return x < 0 ? 0 : logGammaBelow(Math.floor(x) + 1, mean);
        }

        @Override
        public boolean isDiscrete() {
            return true;
        }
    }
}
