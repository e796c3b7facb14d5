package dev.longshot.formula;

import static dev.longshot.formula.term.Terms.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.longshot.formula.ChainBuilder.Update;
import dev.longshot.formula.dependence.CorrelationMatrix;
import dev.longshot.formula.inputs.RandomInputs;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mistakes that only the caller of a builder can make. */
class ModelBuilderTest {
    private static final Formula ONE = formula(number(1));

    private final SdeBuilder sde = new SdeBuilder("model", 0.1);
    private final Variable x = sde.variable("x");

    private static Formula formula(Term term) {
        return new Formula(new FormulaSource("model", "text"), term);
    }

    private static Formula isAboveOne(Term term) {
        return formula(Terms.less(number(1), term));
    }

    private static void assertTooLate(ThrowingCallable... changes) {
        for (ThrowingCallable change : changes) {
            assertThatIllegalStateException().isThrownBy(change).withMessageContaining("built already");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "defined", "time"})
    void refusesANameThatIsTaken(String name) {
        sde.define("defined", x);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> sde.variable(name))
                .withMessageContaining(name);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sde.define(name, x))
                .withMessageContaining(name);
    }

    @Test
    void aStaticModelHasNoClockButGivesEachNameOnce() {
        StaticModelBuilder builder = new StaticModelBuilder("model");
        builder.event(isAboveOne(builder.input("time", SteppedModel.NORMAL, Term.SCALAR, null)));

        assertThatIllegalArgumentException().isThrownBy(() -> builder.input("time", SteppedModel.NORMAL, 2, null));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.output("time"));
        assertThat(builder.build().process().observables()).containsExactly("time");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN})
    void refusesATimeStepThatIsNotPositive(double dt) {
        assertThatIllegalArgumentException().isThrownBy(() -> new SdeBuilder("model", dt));
    }

    @Test
    void refusesEquationsWhosePathsNeverEnd() {
        sde.equation("x", x, ONE, ONE);
        sde.event(isAboveOne(x));

        assertThatIllegalStateException().isThrownBy(sde::build).withMessageContaining("a stop or a horizon");
    }

    @Test
    void refusesToChangeEquationsThatAreBuilt() {
        sde.equation("x", x, ONE, ONE);
        sde.event(isAboveOne(x));
        sde.horizon(1);
        sde.build();

        assertTooLate(
                () -> sde.variable("y"),
                () -> sde.define("y", x),
                () -> sde.start(x, 1),
                () -> sde.event(isAboveOne(x)),
                () -> sde.stop(isAboveOne(x)),
                () -> sde.horizon(2),
                () -> sde.equation("x", x, ONE, ONE),
                () -> sde.correlate(new CorrelationMatrix("correlations")),
                sde::build);
    }

    @Test
    void refusesToChangeAChainThatIsBuilt() {
        ChainBuilder chain = new ChainBuilder("model");
        Variable n = chain.variable("n");
        Formula isEmpty = formula(Terms.atMost(n, number(0)));
        chain.transition(isEmpty, ONE, List.of(new Update(n, ONE)));
        chain.event(isAboveOne(n));
        chain.build();

        assertTooLate(() -> chain.transition(isEmpty, ONE, List.of()));
    }

    @Test
    void refusesToChangeAStaticModelThatIsBuilt() {
        StaticModelBuilder builder = new StaticModelBuilder("model");
        builder.event(isAboveOne(builder.input("a", SteppedModel.NORMAL, Term.SCALAR, null)));
        builder.build();

        assertTooLate(
                () -> builder.input("b", SteppedModel.NORMAL, Term.SCALAR, null),
                () -> builder.output("b"),
                () -> builder.correlate(RandomInputs.Dependence.NONE));
    }
}
