package dev.longshot.formula.distribution;

import static dev.longshot.formula.distribution.LogProbabilities.logComplement;

import org.apache.commons.numbers.gamma.LogGamma;

/** The distributions of maxima, minima and excesses, in their usual parameters, which the caller must check. */
public final class ExtremeValueDistributions {
    private static final Gumbel STANDARD_GUMBEL = new Gumbel(0, 1);
    private static final Distribution STANDARD_EXPONENTIAL = new Distributions.Weibull(1, 1, 0);

    /** Nearer to 0 than this, a shape changes the moments less than rounding would. */
    private static final double NEGLIGIBLE_SHAPE = 3e-6;

    private ExtremeValueDistributions() {}

    /** A positive shape gives a heavy upper tail, and a negative one an upper bound. */
    public static Distribution generalisedExtreme(double location, double scale, double shape) {
        return new Shaped(STANDARD_GUMBEL, location, scale, shape);
    }

    /** Finds the one that has these moments. The shape must be below 1/2. */
    public static Distribution generalisedExtremeWithMoments(double mean, double sd, double shape) {
        if (Math.abs(shape) < NEGLIGIBLE_SHAPE) {
            Gumbel limit = Gumbel.withMeanAndSd(mean, sd);
            return generalisedExtreme(limit.location(), limit.scale(), shape);
        }
        double logGamma = LogGamma.value(1 - shape);
        double scale = sd
                * Math.abs(shape)
                / Math.exp(logGamma)
                / Math.sqrt(Math.expm1(LogGamma.value(1 - 2 * shape) - 2 * logGamma));
        return generalisedExtreme(mean - scale * Math.expm1(logGamma) / shape, scale, shape);
    }

    /** It starts at 0, and its shape has the sign of the {@link #generalisedExtreme}'s. */
    public static Distribution generalisedPareto(double scale, double shape) {
        return new Shaped(STANDARD_EXPONENTIAL, 0, scale, shape);
    }

    /** The Gumbel distribution of maxima. */
    public record Gumbel(double location, double scale) implements Distribution {
        private static final double EULER_MASCHERONI = 0.5772156649015329;

        /** Beyond this, the upper tail is exponential to the last digit. */
        private static final double EXPONENTIAL_BEYOND = 40;

        public static Gumbel withMeanAndSd(double mean, double sd) {
            double scale = sd * Math.sqrt(6) / Math.PI;
            return new Gumbel(mean - EULER_MASCHERONI * scale, scale);
        }

        @Override
        public double logCdf(double x) {
            return -Math.exp((location - x) / scale);
        }

        @Override
        public double logSurvival(double x) {
            double z = (x - location) / scale;
            return z > EXPONENTIAL_BEYOND ? -z : logComplement(logCdf(x));
        }

        @Override
        public double quantile(double logCdf, double logSurvival) {
            return location - scale * (logSurvival < -EXPONENTIAL_BEYOND ? logSurvival : Math.log(-logCdf));
        }
    }

    /** The distribution of minus a Gumbel of maxima. */
    public record GumbelOfMinima(Gumbel negated) implements Distribution {
        @Override
        public double logCdf(double x) {
            return negated.logSurvival(-x);
        }

        @Override
        public double logSurvival(double x) {
            return negated.logCdf(-x);
        }

        @Override
        @SuppressWarnings("ArgumentSelectionDefectChecker") // Negation swaps the tails.
        public double quantile(double logCdf, double logSurvival) {
            return -negated.quantile(logSurvival, logCdf);
        }
    }

    /** P(X &le; x) = exp(-(x / scale)^-shape). */
    public record Frechet(double shape, double scale) implements Distribution {
        public static Frechet withMoments(double mean, double relativeVariance) {
            double logSecondMoment = Math.log1p(relativeVariance);
            double inverseShape = Bisection.leastPassing(r ->
                    r >= 0.5 || (r > 0 && LogGamma.value(1 - 2 * r) - 2 * LogGamma.value(1 - r) >= logSecondMoment));
            return new Frechet(1 / inverseShape, mean / Math.exp(LogGamma.value(1 - inverseShape)));
        }

        @Override
        public double logCdf(double x) {
            return STANDARD_GUMBEL.logCdf(reduced(x));
        }

        @Override
        public double logSurvival(double x) {
            return STANDARD_GUMBEL.logSurvival(reduced(x));
        }

        @Override
        public double quantile(double logCdf, double logSurvival) {
            return scale * Math.exp(STANDARD_GUMBEL.quantile(logCdf, logSurvival) / shape);
        }

        private double reduced(double x) {
            return shape * Math.log(Math.max(x, 0) / scale);
        }
    }

    /** The distribution of location + scale (exp(shape Y) - 1) / shape, for a reduced variate Y. */
    private record Shaped(Distribution reduced, double location, double scale, double shape) implements Distribution {
        @Override
        public double logCdf(double x) {
            return reduced.logCdf(reduce(x));
        }

        @Override
        public double logSurvival(double x) {
            return reduced.logSurvival(reduce(x));
        }

        @Override
        public double quantile(double logCdf, double logSurvival) {
            double y = reduced.quantile(logCdf, logSurvival);
            return location + scale * (shape == 0 ? y : Math.expm1(shape * y) / shape);
        }

        private double reduce(double x) {
            double standard = (x - location) / scale;
            return shape == 0 ? standard : Math.log1p(Math.max(-1, shape * standard)) / shape;
        }
    }
}
