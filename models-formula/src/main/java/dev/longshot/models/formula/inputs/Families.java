package dev.longshot.models.formula.inputs;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.models.formula.language.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.LogGamma;

/** Reads a distribution from the table of an input, in any of the ways that its family can be given. */
final class Families {
    private static final Parameter<String> DISTRIBUTION = Parameter.text("distribution", "The name of a distribution");
    private static final List<String> COMMON_KEYS = List.of("distribution", "size", "lower", "upper");
    private static final Map<String, String> ALIASES =
            Map.of("gaussian", "normal", "t", "student", "studentt", "student", "studentst", "student");
    private static final double EULER_MASCHERONI = 0.5772156649015329;
    private static final double LARGEST_SHAPE = 1e9;

    /** Each form lists the keys that together fix the law. */
    private enum Family {
        NORMAL("mean sd", ""),
        LOGNORMAL("mean sd", "mu sigma"),
        UNIFORM("min max", "mean sd", ""),
        EXPONENTIAL("rate", "mean", "mean sd"),
        GAMMA("shape rate", "shape scale", "mean sd"),
        WEIBULL("shape scale", "shape scale location", "mean sd"),
        GUMBEL("location scale", "mean sd"),
        BETA("alpha beta", "alpha beta min max", "mean sd", "mean sd min max"),
        PARETO("shape scale", "mean sd"),
        STUDENT("df", "df location scale", "df mean sd"),
        TRIANGULAR("min mode max", "mean sd"),
        BERNOULLI("p", "mean"),
        BINOMIAL("trials p", "trials mean"),
        POISSON("mean");

        private final String forms;

        Family(String... forms) {
            this.forms = String.join(";", forms);
        }

        List<List<String>> forms() {
            return List.of(forms.split(";", -1)).stream()
                    .map(form -> form.isEmpty() ? List.<String>of() : List.of(form.split(" ", -1)))
                    .toList();
        }

        String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Families() {}

    static Law read(Arguments given) {
        Family family = family(given);
        checkKeys(family, given);
        Law law = switch (family) {
            case NORMAL -> new Laws.Normal(given.number("mean", 0), given.has("sd") ? given.positive("sd") : 1);
            case LOGNORMAL -> lognormal(given);
            case UNIFORM -> uniform(given);
            case EXPONENTIAL -> exponential(given);
            case GAMMA -> gamma(given);
            case WEIBULL -> weibull(given);
            case GUMBEL -> gumbel(given);
            case BETA -> beta(given);
            case PARETO -> pareto(given);
            case STUDENT -> student(given);
            case TRIANGULAR -> triangular(given);
            case BERNOULLI, BINOMIAL -> binomial(given);
            case POISSON -> new Laws.Poisson(given.where("mean", "from 0 to 1e9", m -> m >= 0 && m <= LARGEST_SHAPE));
        };
        return given.has("lower") || given.has("upper") ? truncate(law, given) : law;
    }

    private static Family family(Arguments given) {
        String written = given.table().get(DISTRIBUTION);
        String name = written.toLowerCase(Locale.ROOT).replaceAll("[\\s_'-]", "");
        for (Family family : Family.values()) {
            if (family.spelling().equals(ALIASES.getOrDefault(name, name))) {
                return family;
            }
        }
        List<String> known =
                List.of(Family.values()).stream().map(Family::spelling).toList();
        throw Source.of(given.table(), DISTRIBUTION.name())
                .error("unknown distribution. " + InputException.suggest(name, known));
    }

    private static void checkKeys(Family family, Arguments given) {
        String path = given.table().path();
        Set<String> keys = new LinkedHashSet<>(given.table().asMap().keySet());
        COMMON_KEYS.forEach(keys::remove);
        boolean isBounded = given.has("lower") || given.has("upper");
        if (family == Family.UNIFORM && keys.isEmpty() && isBounded) {
            throw new InputException(
                    path, "give the range of a uniform input as min and max; lower and upper truncate.");
        }
        if (family.forms().stream().anyMatch(form -> keys.equals(Set.copyOf(form)))) {
            return;
        }
        String cure = "The " + family.spelling() + " distribution takes "
                + family.forms().stream()
                        .filter(form -> !form.isEmpty())
                        .map(form -> "(" + String.join(", ", form) + ")")
                        .collect(Collectors.joining(" or "))
                + ", and may have size, lower and upper.";
        for (String key : keys) {
            if (family.forms().stream().noneMatch(form -> form.contains(key))) {
                throw new InputException(path + "." + key, "unknown key. " + cure);
            }
        }
        throw new InputException(path, "(" + String.join(", ", keys) + ") is not a full set of parameters. " + cure);
    }

    private static Law truncate(Law law, Arguments given) {
        double lower = given.number("lower", Double.NEGATIVE_INFINITY);
        Truncated truncated = new Truncated(law, lower, given.number("upper", Double.POSITIVE_INFINITY));
        if (truncated.isEmpty()) {
            throw new InputException(
                    given.table().path(), "no value of the distribution lies between lower and upper. Widen them.");
        }
        return truncated;
    }

    private static Law lognormal(Arguments given) {
        if (given.has("mu")) {
            return new Laws.Lognormal(new Laws.Normal(given.number("mu"), given.positive("sigma")));
        }
        double variance = Math.log1p(relativeVariance(given));
        return new Laws.Lognormal(new Laws.Normal(Math.log(given.number("mean")) - variance / 2, Math.sqrt(variance)));
    }

    private static Laws.Uniform uniform(Arguments given) {
        return given.has("sd") ? around(given, Math.sqrt(3)) : range(given);
    }

    private static Law exponential(Arguments given) {
        if (given.has("sd")) {
            return new Laws.Weibull(1, given.positive("sd"), given.number("mean") - given.number("sd"));
        }
        return new Laws.Weibull(1, given.has("rate") ? 1 / given.positive("rate") : given.positive("mean"), 0);
    }

    private static Law gamma(Arguments given) {
        if (given.has("sd")) {
            double shape = shapeFromSd(given, 1 / relativeVariance(given));
            return new Laws.Gamma(shape, given.number("mean") / shape);
        }
        double scale = given.has("rate") ? 1 / given.positive("rate") : given.positive("scale");
        return new Laws.Gamma(shape(given, "shape"), scale);
    }

    private static Law weibull(Arguments given) {
        if (given.has("shape")) {
            return new Laws.Weibull(given.positive("shape"), given.positive("scale"), given.number("location", 0));
        }
        double logSecondMoment = Math.log1p(relativeVariance(given));
        double inverseShape = Numerics.least(
                r -> r > 0 && !(LogGamma.value(1 + 2 * r) - 2 * LogGamma.value(1 + r) < logSecondMoment));
        return new Laws.Weibull(1 / inverseShape, given.number("mean") / Math.exp(LogGamma.value(1 + inverseShape)), 0);
    }

    private static Law gumbel(Arguments given) {
        if (given.has("scale")) {
            return new Laws.Gumbel(given.number("location"), given.positive("scale"));
        }
        double scale = given.positive("sd") * Math.sqrt(6) / Math.PI;
        return new Laws.Gumbel(given.number("mean") - EULER_MASCHERONI * scale, scale);
    }

    private static Law beta(Arguments given) {
        Laws.Uniform range = range(given);
        double min = range.min();
        double max = range.max();
        if (given.has("alpha")) {
            return new Laws.Beta(shape(given, "alpha"), shape(given, "beta"), min, max);
        }
        double mean = given.where("mean", "between min and max, 0 and 1 by default", m -> min < m && m < max);
        double widest = Math.sqrt((mean - min) * (max - mean));
        double sd = given.where("sd", "above 0 and below " + Source.show(widest), s -> s > 0 && s < widest);
        double perUnit = shapeFromSd(given, Math.pow(widest / sd, 2) - 1) / (max - min);
        return new Laws.Beta(perUnit * (mean - min), perUnit * (max - mean), min, max);
    }

    private static Law pareto(Arguments given) {
        if (given.has("shape")) {
            return new Laws.Pareto(given.positive("shape"), given.positive("scale"));
        }
        double shape = 1 + Math.sqrt(1 + 1 / relativeVariance(given));
        return new Laws.Pareto(shape, given.number("mean") * (shape - 1) / shape);
    }

    private static Law student(Arguments given) {
        double degrees = given.where("df", "above 0 and at most 1e6", df -> df > 0 && df <= 1e6);
        if (given.has("sd")) {
            double variance = degrees / (given.where("df", "above 2 for an sd to exist", df -> df > 2) - 2);
            return new Laws.Student(degrees, given.number("mean"), given.positive("sd") / Math.sqrt(variance));
        }
        return new Laws.Student(degrees, given.number("location", 0), given.has("scale") ? given.positive("scale") : 1);
    }

    private static Law triangular(Arguments given) {
        Laws.Uniform range = given.has("sd") ? around(given, Math.sqrt(6)) : range(given);
        double mode = given.has("sd")
                ? given.number("mean")
                : given.where("mode", "from min to max", m -> range.min() <= m && m <= range.max());
        return new Laws.Triangular(range.min(), mode, range.max());
    }

    private static Law binomial(Arguments given) {
        double trials = given.has("trials")
                ? given.where("trials", "a whole number from 0 to 1e9", n -> n == Math.rint(n) && n >= 0 && n <= 1e9)
                : 1;
        double probability = given.has("p")
                ? given.where("p", "from 0 to 1", p -> p >= 0 && p <= 1)
                : given.where("mean", "from 0 to " + Source.show(trials), m -> m >= 0 && m <= trials) / trials;
        return new Laws.Binomial(trials, probability);
    }

    private static Laws.Uniform range(Arguments given) {
        double min = given.number("min", 0);
        return new Laws.Uniform(
                min, given.has("max") ? given.where("max", "above min", m -> m > min && Double.isFinite(m - min)) : 1);
    }

    private static Laws.Uniform around(Arguments given, double halfWidthInSds) {
        double mean = given.number("mean");
        double halfWidth =
                halfWidthInSds * given.where("sd", "above 0, and not lost in the mean", s -> mean + s > mean);
        return new Laws.Uniform(mean - halfWidth, mean + halfWidth);
    }

    private static double relativeVariance(Arguments given) {
        double mean = given.positive("mean");
        String rule = "from 1e-12 to 1e12 times the mean";
        return Math.pow(given.where("sd", rule, sd -> sd >= 1e-12 * mean && sd <= 1e12 * mean) / mean, 2);
    }

    private static double shape(Arguments given, String name) {
        return given.where(name, "from 1e-30 to 1e9", shape -> shape >= 1e-30 && shape <= LARGEST_SHAPE);
    }

    private static double shapeFromSd(Arguments given, double shape) {
        if (shape > LARGEST_SHAPE) {
            throw Source.of(given.table(), "sd").error("is too small for this distribution. Use a normal one.");
        }
        return shape;
    }
}
