package dev.longshot.models.formula.correlations;

import static dev.longshot.models.formula.correlations.CorrelationTable.KIND;

import dev.longshot.formula.dependence.CorrelationMatrix.Entries;
import dev.longshot.formula.dependence.PearsonCorrelations;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.models.formula.correlations.CorrelationTable.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns the correlations that a user has stated into those of the Gaussians behind the inputs. */
final class CorrelationKinds {
    /** Five standard deviations out, this much correlation changes a probability by about a twentieth. */
    private static final double NOTABLE_DIFFERENCE = 0.01;

    /** Only this many pairs of a table are looked at for a note, since each law costs milliseconds. */
    private static final int PAIRS_LOOKED_AT = 50;

    private final Function<Variable, Optional<Distribution>> laws;
    private final Function<Variable, String> names;
    private final PearsonCorrelations pearson = new PearsonCorrelations();

    /** Takes the law of each variable, which is missing if it depends on other inputs. */
    CorrelationKinds(Function<Variable, Optional<Distribution>> laws, Function<Variable, String> names) {
        this.laws = laws;
        this.names = names;
    }

    Entries ofGaussians(CorrelationTable table) {
        Entries stated = table.stated();
        Kind kind = table.settings().find(KIND).orElse(Kind.GAUSSIAN);
        if (kind == Kind.SPEARMAN || kind == Kind.KENDALL) {
            requireRanks(table);
        }
        return switch (kind) {
            case GAUSSIAN -> stated;
            case PEARSON -> fromPearson(table, stated);
            case SPEARMAN -> (first, second) -> 2 * Math.sin(Math.PI * stated.between(first, second) / 6);
            case KENDALL -> (first, second) -> Math.sin(Math.PI * stated.between(first, second) / 2);
        };
    }

    /** Refuses inputs whose rank correlation is not that of their copula. */
    void requireRanks(CorrelationTable table) {
        for (Variable variable : table.variables()) {
            if (fixedLaw(table, variable).hasAtoms()) {
                throw table.settings()
                        .invalid(
                                KIND,
                                "a rank correlation needs continuous inputs, and values of " + names.apply(variable)
                                        + " can tie. Give a Pearson correlation, or the copula's own parameter.");
            }
        }
    }

    /** Returns a note if a table without a kind would mean something else as a Pearson correlation. */
    Optional<String> noteOnMissingKind(CorrelationTable table, Entries stated) {
        List<Variable> variables = table.variables();
        int pairsLookedAt = 0;
        for (int gap = 1; gap < variables.size(); gap++) {
            for (int first = 0; first + gap < variables.size(); first++) {
                if (isNormal(variables.get(first)) && isNormal(variables.get(first + gap))) {
                    continue;
                } else if (pairsLookedAt++ >= PAIRS_LOOKED_AT) {
                    return Optional.empty();
                }
                Optional<String> note = noteOnPair(
                        variables.get(first), variables.get(first + gap), stated.between(first, first + gap));
                if (note.isPresent()) {
                    return Optional.of(table.settings().path() + note.get());
                }
            }
        }
        return Optional.empty();
    }

    private boolean isNormal(Variable variable) {
        return laws.apply(variable)
                .filter(Distributions.Normal.class::isInstance)
                .isPresent();
    }

    private Optional<String> noteOnPair(Variable first, Variable second, double stated) {
        return laws.apply(first)
                .filter(pearson::hasVariance)
                .flatMap(one -> laws.apply(second)
                        .filter(pearson::hasVariance)
                        .map(other -> pearson.ofInputs(one, other, stated)))
                .filter(own -> Math.abs(own - stated) >= NOTABLE_DIFFERENCE)
                .map(
                        own -> " has no kind, so " + rounded(stated)
                                + " was read as the correlation of the Gaussians behind " + names.apply(first) + " and "
                                + names.apply(second) + ". Their own correlation is then " + rounded(own)
                                + ". If you measured it on data, add kind = \"pearson\", \"spearman\" or \"kendall\". To keep this reading, add kind = \"gaussian\".");
    }

    private Entries fromPearson(CorrelationTable table, Entries stated) {
        List<Variable> variables = table.variables();
        List<Distribution> own = variables.stream()
                .map(variable -> withVariance(table, variable))
                .toList();
        return (first, second) -> {
            double wanted = stated.between(first, second);
            double least = pearson.extreme(own.get(first), own.get(second), -1);
            double most = pearson.extreme(own.get(first), own.get(second), 1);
            if (wanted != 0 && (wanted <= least || wanted >= most)) {
                throw table.invalid("the laws of " + names.apply(variables.get(first)) + " and "
                        + names.apply(variables.get(second))
                        + " cannot have a Pearson correlation of " + rounded(wanted) + ". It must lie between "
                        + rounded(least) + " and " + rounded(most)
                        + (pearson.isLimited(own.get(first), own.get(second))
                                ? ", which for laws with jumps is as far as it can be computed. Give kind = \"gaussian\" for a stronger one."
                                : ". Check the laws, or give a rank correlation."));
            }
            return pearson.ofGaussians(own.get(first), own.get(second), wanted);
        };
    }

    private Distribution withVariance(CorrelationTable table, Variable variable) {
        Distribution law = fixedLaw(table, variable);
        if (!pearson.hasVariance(law)) {
            throw table.settings()
                    .invalid(
                            KIND,
                            "a Pearson correlation needs a finite variance, which " + names.apply(variable)
                                    + " lacks. Give a rank correlation.");
        }
        return law;
    }

    private Distribution fixedLaw(CorrelationTable table, Variable variable) {
        return laws.apply(variable)
                .orElseThrow(
                        () -> table.settings()
                                .invalid(
                                        KIND,
                                        "cannot be met, since the law of " + names.apply(variable)
                                                + " depends on other inputs. Leave it out, and give the copula's own parameter."));
    }

    private static String rounded(double correlation) {
        return BigDecimal.valueOf(correlation)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toString()
                .replace('E', 'e');
    }
}
