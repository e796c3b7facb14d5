package dev.longshot.formula.inputs;

import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term.Variable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A scalar or vector input. Its parameters and its count may depend only on inputs in earlier slots.
 *
 * @param count the number of elements that are present, if that is random. The others are 0.
 */
public record RandomInput(
        String name,
        Variable values,
        InputLaw law,
        @Nullable Formula count) {
    /** Returns the distribution of the element in a slot, unless that depends on other inputs. */
    public Optional<Distribution> distributionIn(int slot) {
        return law.dependsOnInputs() ? Optional.empty() : Optional.of(law.distribution(slot - values.slot()));
    }

    int elements() {
        return Math.max(1, values.size());
    }

    boolean dependsOnInputs() {
        return count != null || law.dependsOnInputs();
    }
}
