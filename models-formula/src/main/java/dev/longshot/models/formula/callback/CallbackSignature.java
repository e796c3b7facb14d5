package dev.longshot.models.formula.callback;

import java.util.List;

/** What the parent is told of a model before its first call. */
public record CallbackSignature(List<Argument> inputs, List<Argument> constants, List<String> outputs) {
    /**
     * An input or a constant.
     *
     * @param size the number of elements; 0 for a scalar
     * @param isUsed whether a formula reads it. The parent can then tell that nothing does.
     * @param values those of a constant; none for an input
     */
    public record Argument(String name, int size, boolean isUsed, List<Double> values) {}
}
