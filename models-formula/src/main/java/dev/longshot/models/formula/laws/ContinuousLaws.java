package dev.longshot.models.formula.laws;

import dev.longshot.formula.distribution.CommonsDistribution;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.distribution.ExtremeValueDistributions;
import dev.longshot.formula.distribution.ExtremeValueDistributions.Frechet;
import dev.longshot.formula.distribution.ExtremeValueDistributions.Gumbel;
import dev.longshot.formula.distribution.ExtremeValueDistributions.GumbelOfMinima;
import dev.longshot.formula.distribution.NoncentralChiSquare;
import dev.longshot.formula.distribution.TableDistribution;
import dev.longshot.formula.term.NumberText;

/** Reads the continuous distributions, each in any of the ways that it can be given. */
final class ContinuousLaws {
    private static final double LARGEST_SHAPE = 1e9;

    private ContinuousLaws() {}

    static Distribution normal(LawParameters given) {
        return new Distributions.Normal(given.number("mean", 0), given.has("sd") ? given.positive("sd") : 1);
    }

    static Distribution lognormal(LawParameters given) {
        if (given.has("mu")) {
            return given.number("sigma") == 0
                    ? TableDistribution.constant(Math.exp(given.number("mu")))
                    : new Distributions.Lognormal(
                            new Distributions.Normal(given.number("mu"), given.positive("sigma")));
        }
        return Distributions.Lognormal.withMoments(given.positive("mean"), relativeVariance(given));
    }

    static Distribution uniform(LawParameters given) {
        return given.has("sd") ? rangeAroundMean(given, Math.sqrt(3)) : range(given);
    }

    static Distribution exponential(LawParameters given) {
        if (given.has("sd")) {
            return new Distributions.Weibull(1, given.positive("sd"), given.number("mean") - given.number("sd"));
        }
        return new Distributions.Weibull(
                1,
                given.has("rate") ? 1 / given.positive("rate") : given.positive(given.has("scale") ? "scale" : "mean"),
                0);
    }

    static Distribution gamma(LawParameters given) {
        if (given.has("sd")) {
            double shape = shapeFromSd(given, 1 / relativeVariance(given));
            return new Distributions.Gamma(shape, given.number("mean") / shape);
        }
        double scale = given.has("rate") ? 1 / given.positive("rate") : given.positive("scale");
        return new Distributions.Gamma(shape(given, "shape"), scale);
    }

    static Distribution weibull(LawParameters given) {
        if (given.has("shape")) {
            return new Distributions.Weibull(given.positive("shape"), given.positive("scale"), 0);
        }
        return Distributions.Weibull.withMoments(given.positive("mean"), relativeVariance(given));
    }

    static Distribution gumbel(LawParameters given) {
        if (given.has("scale")) {
            return new Gumbel(given.number("location"), given.positive("scale"));
        }
        return Gumbel.withMeanAndSd(given.number("mean"), given.positive("sd"));
    }

    static Distribution gumbelOfMinima(LawParameters given) {
        return new GumbelOfMinima(
                given.has("scale")
                        ? new Gumbel(-given.number("location"), given.positive("scale"))
                        : Gumbel.withMeanAndSd(-given.number("mean"), given.positive("sd")));
    }

    static Distribution generalisedExtreme(LawParameters given) {
        if (given.has("scale")) {
            return ExtremeValueDistributions.generalisedExtreme(
                    given.number("location"), given.positive("scale"), given.number("shape"));
        }
        return ExtremeValueDistributions.generalisedExtremeWithMoments(
                given.number("mean"),
                given.positive("sd"),
                given.where(
                        "shape", "above -10, and below 0.5 for an sd to exist", shape -> shape > -10 && shape < 0.5));
    }

    static Distribution generalisedPareto(LawParameters given) {
        return ExtremeValueDistributions.generalisedPareto(given.positive("scale"), given.number("shape"));
    }

    static Distribution frechet(LawParameters given) {
        return given.has("shape")
                ? new Frechet(given.positive("shape"), given.positive("scale"))
                : Frechet.withMoments(given.positive("mean"), relativeVariance(given));
    }

    static Distribution rayleigh(LawParameters given) {
        double meanPerScale = Math.sqrt(Math.PI / 2);
        if (given.has("sd")) {
            double scale = given.positive("sd") / Math.sqrt(2 - Math.PI / 2);
            return new Distributions.Weibull(2, Math.sqrt(2) * scale, given.number("mean") - meanPerScale * scale);
        }
        return new Distributions.Weibull(
                2,
                Math.sqrt(2) * (given.has("scale") ? given.positive("scale") : given.positive("mean") / meanPerScale),
                0);
    }

    static Distribution rice(LawParameters given) {
        double sigma = given.positive("sigma");
        double nu =
                given.where("nu", "from 0 to 1000 times sigma", distance -> distance >= 0 && distance <= 1000 * sigma);
        return nu < 1e-100 * sigma
                ? new Distributions.Weibull(2, Math.sqrt(2) * sigma, 0)
                : new NoncentralChiSquare.Rice(nu, sigma);
    }

    static Distribution chiSquare(LawParameters given) {
        double degrees = shape(given, "df");
        double noncentrality = given.has("noncentrality")
                ? given.where("noncentrality", "from 0 to 1e6", sum -> sum >= 0 && sum <= 1e6)
                : 0;
        return noncentrality < 1e-200
                ? new Distributions.Gamma(degrees / 2, 2)
                : new NoncentralChiSquare(degrees, noncentrality);
    }

    /** That of Commons Statistics loses the far tails. */
    static Distribution cauchy(LawParameters given) {
        return new Distributions.Student(1, centre(given), scale(given, Double.NaN));
    }

    static Distribution logistic(LawParameters given) {
        return CommonsDistribution.logistic(centre(given), scale(given, Math.PI / Math.sqrt(3)));
    }

    static Distribution laplace(LawParameters given) {
        return CommonsDistribution.laplace(centre(given), scale(given, Math.sqrt(2)));
    }

    static Distribution logUniform(LawParameters given) {
        return CommonsDistribution.logUniform(
                given.positive("min"), range(given).max());
    }

    static Distribution beta(LawParameters given) {
        Distributions.Uniform range = range(given);
        double min = range.min();
        double max = range.max();
        if (given.has("alpha")) {
            return new Distributions.Beta(shape(given, "alpha"), shape(given, "beta"), min, max);
        }
        double mean = given.where("mean", "between min and max, 0 and 1 by default", m -> min < m && m < max);
        double largestSd = Math.sqrt((mean - min) * (max - mean));
        double sd = given.where("sd", "above 0 and below " + NumberText.of(largestSd), s -> s > 0 && s < largestSd);
        double shapePerLength = shapeFromSd(given, Math.pow(largestSd / sd, 2) - 1) / (max - min);
        return new Distributions.Beta(shapePerLength * (mean - min), shapePerLength * (max - mean), min, max);
    }

    static Distribution pareto(LawParameters given) {
        if (given.has("shape")) {
            return new Distributions.Pareto(given.positive("shape"), given.positive("scale"));
        }
        return Distributions.Pareto.withMoments(given.positive("mean"), relativeVariance(given));
    }

    static Distribution student(LawParameters given) {
        double degrees = given.where("df", "above 0 and at most 1e6", df -> df > 0 && df <= 1e6);
        if (given.has("sd")) {
            double variance = degrees / (given.where("df", "above 2 for an sd to exist", df -> df > 2) - 2);
            return new Distributions.Student(degrees, given.number("mean"), given.positive("sd") / Math.sqrt(variance));
        }
        return new Distributions.Student(
                degrees, given.number("location", 0), given.has("scale") ? given.positive("scale") : 1);
    }

    static Distribution triangular(LawParameters given) {
        Distributions.Uniform range = given.has("sd") ? rangeAroundMean(given, Math.sqrt(6)) : range(given);
        double mode = given.has("sd")
                ? given.number("mean")
                : given.where("mode", "from min to max", m -> range.min() <= m && m <= range.max());
        return new Distributions.Triangular(range.min(), mode, range.max());
    }

    private static double centre(LawParameters given) {
        return given.number(given.has("sd") ? "mean" : "location", 0);
    }

    private static double scale(LawParameters given, double sdPerScale) {
        return given.has("sd") ? given.positive("sd") / sdPerScale : given.has("scale") ? given.positive("scale") : 1;
    }

    private static Distributions.Uniform range(LawParameters given) {
        double min = given.number("min", 0);
        return new Distributions.Uniform(
                min, given.has("max") ? given.where("max", "above min", m -> m > min && Double.isFinite(m - min)) : 1);
    }

    private static Distributions.Uniform rangeAroundMean(LawParameters given, double halfWidthInSds) {
        double mean = given.number("mean");
        double halfWidth =
                halfWidthInSds * given.where("sd", "above 0, and not lost in the mean", s -> mean + s > mean);
        return new Distributions.Uniform(mean - halfWidth, mean + halfWidth);
    }

    private static double relativeVariance(LawParameters given) {
        double mean = given.positive("mean");
        String rule = "from 1e-12 to 1e12 times the mean";
        return Math.pow(given.where("sd", rule, sd -> sd >= 1e-12 * mean && sd <= 1e12 * mean) / mean, 2);
    }

    private static double shape(LawParameters given, String name) {
        return given.where(name, "from 1e-30 to 1e9", shape -> shape >= 1e-30 && shape <= LARGEST_SHAPE);
    }

    /** Returns a shape that was derived from the sd, and blames the sd if it is too large. */
    private static double shapeFromSd(LawParameters given, double shape) {
        if (shape > LARGEST_SHAPE) {
            throw given.error("sd", "is too small for this distribution. Use a normal one.");
        }
        return shape;
    }
}
