package dev.longshot.models.formula.laws;

import static java.util.Map.entry;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.FormulaSource;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The other names that distributions and their parameters go by. A name whose meaning differs between tools is left out, such as
 * SciPy's {@code geom} and {@code genextreme}, or {@code alpha} for a Weibull law.
 */
final class LawSpellings {
    private static final Map<String, String> GREEK =
            Map.of("μ", "mu", "σ", "sigma", "λ", "lambda", "α", "alpha", "β", "beta", "ν", "nu", "ξ", "xi");

    private static final Map<String, String> KEYS = Map.ofEntries(
            entry("std", "sd"),
            entry("stdev", "sd"),
            entry("stddev", "sd"),
            entry("cv", "cov"),
            entry("loc", "location"),
            entry("low", "min"),
            entry("high", "max"),
            entry("minimum", "min"),
            entry("maximum", "max"),
            entry("dof", "df"),
            entry("prob", "p"),
            entry("probability", "p"),
            entry("probs", "probabilities"));

    private LawSpellings() {}

    /** Finds a family by any of its names, in any letter case and with any punctuation or accents. */
    static DistributionFamily family(FormulaSource name) {
        String plain = normalized(name.text(), Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_'’\\p{M}-]", "")
                .replace("generalized", "generalised");
        for (DistributionFamily family : DistributionFamily.values()) {
            if (family.spelling().replace("-", "").equals(plain)
                    || otherNames(family).contains(plain)) {
                return family;
            }
        }
        String cure = switch (plain) {
            case "genextreme" -> "Write 'gev', whose shape is minus SciPy's c.";
            case "geom" -> "Write 'geometric', with location = 1 to count the trials as SciPy does.";
            default ->
                InputException.suggest(
                        plain,
                        Arrays.stream(DistributionFamily.values())
                                .map(DistributionFamily::spelling)
                                .toList());
        };
        throw name.error("unknown distribution. " + cure);
    }

    /** Returns the usual name of a key, which the family may still not take. */
    static String key(DistributionFamily family, String written) {
        String lower = normalized(written, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        String key = GREEK.getOrDefault(lower, KEYS.getOrDefault(lower, lower));
        if ((lower.equals("low") || lower.equals("high")) && !family.takes(key)) {
            return lower.equals("low") ? "lower" : "upper";
        }
        return otherKeys(family).getOrDefault(key, key);
    }

    /** Plain text needs no tables of Unicode, which are slow to load. */
    private static String normalized(String text, Normalizer.Form form) {
        return StandardCharsets.US_ASCII.newEncoder().canEncode(text) ? text : Normalizer.normalize(text, form);
    }

    private static List<String> otherNames(DistributionFamily family) {
        return switch (family) {
            case NORMAL -> List.of("gaussian", "gauss", "norm");
            case LOGNORMAL -> List.of("lognorm");
            case LOG_UNIFORM -> List.of("reciprocal");
            case EXPONENTIAL -> List.of("expon", "exp");
            case CHI_SQUARE ->
                List.of("chi2", "χ2", "chisq", "chisquared", "noncentralchisquare", "noncentralchisquared", "ncx2");
            case RICE -> List.of("rician", "ricean");
            case GUMBEL -> List.of("gumbelmax", "gumbelofmaxima", "gumbelr");
            case GUMBEL_MIN -> List.of("gumbelminima", "gumbelofminima", "gumbell");
            case GEV -> List.of("generalisedextremevalue");
            case GPD -> List.of("generalisedpareto", "genpareto");
            case STUDENT -> List.of("t", "studentt", "studentst");
            case LAPLACE -> List.of("doubleexponential");
            case BINOMIAL -> List.of("binom");
            case NEGATIVE_BINOMIAL -> List.of("nbinom", "negbinomial");
            case HYPERGEOMETRIC -> List.of("hypergeom");
            case TABLE -> List.of("discrete", "categorical");
            case CONSTANT -> List.of("fixed", "deterministic");
            default -> List.of();
        };
    }

    private static Map<String, String> otherKeys(DistributionFamily family) {
        return switch (family) {
            case NORMAL -> Map.of("mu", "mean", "sigma", "sd", "location", "mean", "scale", "sd");
            case LOGNORMAL -> Map.of("meanlog", "mu", "sdlog", "sigma");
            case EXPONENTIAL -> Map.of("lambda", "rate");
            case CHI_SQUARE -> Map.of("lambda", "noncentrality", "nc", "noncentrality", "ncp", "noncentrality");
            case RAYLEIGH -> Map.of("sigma", "scale");
            case RICE -> Map.of("scale", "sigma");
            case GEV -> Map.of("mu", "location", "sigma", "scale", "xi", "shape");
            case GPD -> Map.of("mu", "location", "threshold", "location", "sigma", "scale", "xi", "shape");
            case TABLE -> Map.of("p", "probabilities");
            case STUDENT -> Map.of("nu", "df");
            case BINOMIAL -> Map.of("n", "trials");
            case POISSON -> Map.of("lambda", "rate", "mu", "rate");
            case NEGATIVE_BINOMIAL -> Map.of("r", "successes", "n", "successes");
            default -> Map.of();
        };
    }
}
