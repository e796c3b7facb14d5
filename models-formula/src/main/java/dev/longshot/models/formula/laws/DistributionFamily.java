package dev.longshot.models.formula.laws;

import dev.longshot.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The distributions that an input may name, each with the sets of keys that it can be given by. */
enum DistributionFamily {
    NORMAL("mean sd", ""),
    LOGNORMAL("mean sd location?", "mu sigma location?"),
    UNIFORM("min max location?", "mean sd", ""),
    LOG_UNIFORM("min max location?"),
    TRIANGULAR("min mode max location?", "mean sd"),
    BETA("alpha beta location?", "alpha beta min max location?", "mean sd location?", "mean sd min max location?"),
    EXPONENTIAL("rate location?", "scale location?", "mean location?", "mean sd"),
    GAMMA("shape rate location?", "shape scale location?", "mean sd location?"),
    CHI_SQUARE("df noncentrality? location?"),
    WEIBULL("shape scale location?", "mean sd location?"),
    RAYLEIGH("scale location?", "mean location?", "mean sd"),
    RICE("nu sigma location?"),
    GUMBEL("location scale", "mean sd"),
    GUMBEL_MIN("location scale", "mean sd"),
    GEV("location scale shape", "mean sd shape"),
    GPD("scale shape location?"),
    FRECHET("shape scale location?", "mean sd location?"),
    PARETO("shape scale location?", "mean sd location?"),
    STUDENT("df", "df scale", "df location scale", "df mean sd"),
    CAUCHY("location scale", "scale", ""),
    LOGISTIC("location scale", "scale", "mean sd", ""),
    LAPLACE("location scale", "scale", "mean sd", ""),
    BERNOULLI("p location?", "mean location?"),
    BINOMIAL("trials p location?", "trials mean location?"),
    POISSON("mean location?", "rate location?"),
    GEOMETRIC("p location?", "mean location?"),
    NEGATIVE_BINOMIAL("successes p location?", "successes mean location?", "mean sd location?"),
    HYPERGEOMETRIC("population successes draws location?"),
    TABLE("values weights? location?", "values probabilities location?"),
    MIXTURE("components weights? location?", "components probabilities location?"),
    CONSTANT("value location?");

    /** The keys that a set must have, and all that it may have. */
    private record Parameterization(List<String> required, List<String> allowed) {
        static Parameterization of(String keys) {
            List<String> words = keys.isEmpty() ? List.of() : List.of(keys.split(" ", -1));
            return new Parameterization(
                    words.stream().filter(word -> !word.endsWith("?")).toList(),
                    words.stream().map(word -> word.replace("?", "")).toList());
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
    private final List<Parameterization> sets;

    /** Whether a location is added to the values, which it is wherever it is optional. */
    private final boolean isShiftable;

    /** Takes sets of keys, each separated by spaces. A question mark makes a key optional, and an empty set is the standard distribution. */
    DistributionFamily(String... parameterizations) {
        this.sets = Arrays.stream(parameterizations).map(Parameterization::of).toList();
        this.isShiftable = sets.stream()
                .anyMatch(set ->
                        set.allowed().contains("location") && !set.required().contains("location"));
    }

    boolean isShiftable() {
        return isShiftable;
    }

    String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean takes(String key) {
        return sets.stream().anyMatch(set -> set.allowed().contains(key));
    }

    /** Refuses keys that are not those of one parameterization. */
    void requireFullSet(String path, Set<String> keys) {
        if (sets.stream()
                .noneMatch(
                        set -> keys.containsAll(set.required()) && set.allowed().containsAll(keys))) {
            throw new InputException(
                    path, "(" + String.join(", ", keys) + ") is not a full set of parameters. " + usage());
        }
    }

    String usage() {
        String required = sets.stream()
                .filter(set -> !set.required().isEmpty())
                .map(set -> "(" + String.join(", ", set.required()) + ")")
                .collect(Collectors.joining(" or "));
        String optional = sets.stream()
                .flatMap(set ->
                        set.allowed().stream().filter(key -> !set.required().contains(key)))
                .distinct()
                .map(key -> key + ", ")
                .collect(Collectors.joining());
        boolean momentsFixLocation = isShiftable && sets.contains(Parameterization.of("mean sd"));
        return "The " + spelling() + " distribution takes " + required + ", and may have " + optional
                + "size, lower and upper."
                + (takes("sd") ? " cov may stand for sd." : "")
                + (momentsFixLocation ? " With mean and sd it takes no location." : "");
    }
}
