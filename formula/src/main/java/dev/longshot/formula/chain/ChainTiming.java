package dev.longshot.formula.chain;

import dev.longshot.api.Measure;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How time passes in a chain.
 *
 * @param horizon infinite if there is none
 * @param choices null if chance alone picks each jump
 */
public record ChainTiming(
        Measure measure,
        double horizon,
        boolean isDiscrete,
        @Nullable Phases phases,
        @Nullable Choices choices) {
    /** The times at which phases end, and the variable that counts those that have. */
    public record Phases(Variable count, List<Double> ends) {
        /** Returns the jump that ends a phase. It is never enabled, and must be the last transition of the chain. */
        public GuardedTransition ending(String key) {
            FormulaSource source = new FormulaSource(key, "the end of a phase");
            return new GuardedTransition(
                    source.text(),
                    new Formula(source, Terms.truth(false)),
                    new Formula(source, Terms.number(0)),
                    List.of(new Store(count, Terms.apply(Operation.ADD, count, Terms.number(1)))));
        }
    }

    public ChainTiming {
        if (phases != null && Double.isFinite(horizon)) {
            throw new IllegalStateException("a chain has phases or a horizon, not both");
        }
    }

    boolean isPlainAndContinuous() {
        return !isDiscrete && phases == null && choices == null;
    }

    /** Says whether a path needs a clock, since its end depends on when the jumps happen and not only on their order. */
    boolean countsTime() {
        return phases != null || Double.isFinite(horizon);
    }
}
