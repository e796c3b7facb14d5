package dev.longshot.formula.inputs;

import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Turns the Gaussians behind some inputs into their values, in place. */
final class InputTransforms {
    /** Maps the Gaussians in a range of slots to their distribution. */
    private record SlotTransform(int from, int to, DoubleUnaryOperator fromGaussian) {}

    private final SlotTransform[] independent;
    private final ConditionalInput[] conditional;
    private final int end;
    private final int workLength;

    /** Takes the inputs in the order of their slots. */
    InputTransforms(List<RandomInput> inputs, StateLayout layout) {
        List<SlotTransform> needed = new ArrayList<>();
        inputs.stream().filter(input -> !input.dependsOnInputs()).forEach(input -> addTransforms(input, needed));
        this.independent = needed.toArray(new SlotTransform[0]);
        this.conditional = inputs.stream()
                .filter(RandomInput::dependsOnInputs)
                .map(input -> new ConditionalInput(input, layout))
                .toArray(ConditionalInput[]::new);
        this.end = StateLayout.FIRST_VARIABLE
                + inputs.stream().mapToInt(RandomInput::elements).sum();
        this.workLength = Arrays.stream(conditional)
                .mapToInt(ConditionalInput::memoryLength)
                .max()
                .orElse(0);
    }

    void apply(double[] state) {
        for (SlotTransform transform : independent) {
            DoubleUnaryOperator fromGaussian = transform.fromGaussian();
            for (int slot = transform.from(); slot < transform.to(); slot++) {
                state[slot] = fromGaussian.applyAsDouble(state[slot]);
            }
        }
        if (conditional.length > 0) {
            double[] work = Arrays.copyOf(state, workLength);
            for (ConditionalInput input : conditional) {
                input.transform(work);
            }
            System.arraycopy(work, 0, state, 0, end);
        }
    }

    private static void addTransforms(RandomInput input, List<SlotTransform> transforms) {
        int alike = input.law().size() == Term.SCALAR ? input.elements() : 1;
        for (int element = 0; element < input.elements(); element += alike) {
            if (!isStandardNormal(input.law().distribution(element))) {
                int slot = input.values().slot() + element;
                transforms.add(new SlotTransform(slot, slot + alike, input.law().transform(element)));
            }
        }
    }

    private static boolean isStandardNormal(Distribution distribution) {
        return distribution instanceof Distributions.Normal normal && normal.mean() == 0 && normal.sd() == 1;
    }
}
