package dev.longshot.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Model;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.inputs.InputLaw;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import org.junit.jupiter.api.Test;

class StaticModelBuilderTest {
    private final StaticModelBuilder builder = new StaticModelBuilder("model");
    private final Variable x = builder.input(
            "x", new InputLaw("normal", List.of(), none -> new Distributions.Normal(10, 2)), Term.SCALAR, null);

    /** Squares the input, and notes when it is closed. */
    private final class Squaring implements OutputFunction {
        private boolean isClosed;

        @Override
        public double[] call(double[] inputs) {
            return new double[] {inputs[0] * inputs[0]};
        }

        @Override
        public void close() {
            isClosed = true;
        }
    }

    private static Formula atLeast(Term term, double bound) {
        return new Formula(
                new FormulaSource("model.event", "text"), Terms.apply(Operation.AT_LEAST, term, Terms.number(bound)));
    }

    @Test
    void aModelWithoutOutputsHoldsNoResources() {
        builder.event(atLeast(x, 20));
        Model<double[]> model = builder.build();

        assertThat(new SteppedModel(model).stepWith(-1.5).severity()).isEqualTo(7);
        assertThat(model.process().isStatic()).isTrue();
        assertThat(model.process()).isNotInstanceOf(AutoCloseable.class);
    }

    @Test
    void computesOutputsBeforeTheSeverityAndClosesTheirFunction() throws Exception {
        builder.event(atLeast(builder.output("square"), 400));
        Squaring function = new Squaring();
        Model<double[]> model = builder.build(function);

        assertThat(new SteppedModel(model).stepWith(-1.5).severity()).isEqualTo(49);
        ((AutoCloseable) model.process()).close();
        assertThat(function.isClosed).isTrue();
    }
}
