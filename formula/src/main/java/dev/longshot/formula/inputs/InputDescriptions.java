package dev.longshot.formula.inputs;

import dev.longshot.api.NamedInputs.Law;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.distribution.Moments;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import dev.longshot.formula.term.Term;
import java.util.ArrayList;
import java.util.List;

/** Describes the law of each input, so that users can see whether it is the one that they meant. */
record InputDescriptions(List<RandomInput> inputs, StateLayout layout) {
    /** Describes a vector once, unless its elements differ. */
    List<Law> first(int most) {
        List<Law> laws = new ArrayList<>();
        for (int index = 0; index < inputs.size(); index++) {
            RandomInput input = inputs.get(index);
            // Past a random count, the inputs that a parameter reads are absent.
            int rows = input.count() != null && input.law().dependsOnInputs()
                    ? 1
                    : Math.max(1, input.law().size());
            for (int element = 0; element < rows && laws.size() < most; element++) {
                laws.add(describe(index, element));
            }
        }
        return laws;
    }

    private Law describe(int index, int element) {
        RandomInput input = inputs.get(index);
        String name = input.law().size() == Term.SCALAR && input.values().isVector()
                ? input.name() + "[1:" + input.elements() + "]"
                : layout.nameOf(input.values().slot() + element);
        String words = input.law().name() + (input.count() == null ? "" : ", of random size");
        if (!input.law().dependsOnInputs()) {
            return law(name, words, input.law().distribution(element));
        }
        try {
            double[] medians = new double[input.values().slot()];
            new InputTransforms(inputs.subList(0, index), layout).apply(medians);
            return law(
                    name,
                    words + ", if the others are at their medians",
                    new ConditionalInput(input, layout).given(medians, element));
        } catch (EvaluationException undefined) {
            return new Law(
                    name,
                    words + ", undefined if the others are at their medians",
                    Double.NaN,
                    Double.NaN,
                    z -> Double.NaN);
        }
    }

    private static Law law(String name, String words, Distribution distribution) {
        Moments moments = new Moments(distribution);
        return new Law(name, words, moments.mean(), moments.sd(), distribution::valueAt);
    }
}
