package dev.longshot.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.formula.dependence.CorrelationMatrix;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SdeBuilderTest {
    private static Formula formula(Term term) {
        return new Formula(new FormulaSource("model", "text"), term);
    }

    /** With dt = 1/4 and a correlation of 0.6, the draws 1 and 2 move the Brownian motions by 0.5 and 1.1. */
    @Test
    void drawsInTheOrderOfTheVariablesAndCorrelatesTheirNoise() {
        SdeBuilder sde = new SdeBuilder("model", 0.25);
        Variable a = sde.variable("a");
        sde.start(sde.variable("fixed"), 7);
        Variable b = sde.variable("b");
        sde.start(a, 4);
        sde.equation("b", b, formula(a), formula(Terms.number(10)));
        sde.equation("a", a, formula(Terms.number(0)), formula(Terms.number(1)));
        CorrelationMatrix correlations = new CorrelationMatrix("correlations");
        correlations.add("pair", List.of(a, b), (i, j) -> 0.6);
        sde.correlate(correlations);
        sde.event(formula(Terms.apply(Operation.GREATER, a, b)));
        sde.horizon(1);

        SteppedModel stepped = new SteppedModel(sde.build()).stepWith(1, 2);

        assertThat(Stream.of("time", "a", "fixed", "b")
                        .mapToDouble(stepped::observe)
                        .toArray())
                .containsExactly(new double[] {0.25, 4.5, 7, 4 * 0.25 + 10 * 1.1}, within(1e-14));
    }
}
