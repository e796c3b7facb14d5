package dev.longshot.formula;

import static dev.longshot.formula.term.Terms.apply;
import static dev.longshot.formula.term.Terms.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.formula.ChainBuilder.Update;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Chains built from terms, as a reader of another language builds them. */
class ChainBuilderTest {
    private static final Formula ALWAYS = formula(Terms.truth(true));

    private final ChainBuilder chain = new ChainBuilder("walk.prism");
    private final Variable n = chain.variable("n");

    /** Every formula gets the same text, which must then play no part in its meaning. */
    private static Formula formula(Term term) {
        return formulaAt(1, term);
    }

    private static Formula formulaAt(int line, Term term) {
        return new Formula(new FormulaSource("walk.prism:" + line, "text"), term);
    }

    private static List<Update> add(Variable variable, double amount) {
        return List.of(new Update(variable, formula(apply(Operation.ADD, variable, number(amount)))));
    }

    private static Formula equal(Term term, double value) {
        return formula(apply(Operation.EQUAL, term, number(value)));
    }

    /**
     * From 2, with odds of 3 to 2 against each step up, 5 comes before 0 with probability (1.5^2 - 1) / (1.5^5 - 1).
     */
    @Test
    void solvesTheGamblersRuin() {
        chain.start(n, 2);
        chain.transition(ALWAYS, formula(number(2)), add(n, 1));
        chain.transition(ALWAYS, formula(number(3)), add(n, -1));
        chain.event(formula(apply(Operation.AT_LEAST, n, number(5))));
        chain.stop(equal(n, 0));
        Model<double[]> model = chain.build();

        assertThat(model.threshold()).isEqualTo(5);
        new SteppedModel(model).assertChainProbability((1.5 * 1.5 - 1) / (Math.pow(1.5, 5) - 1), 200_000);
    }

    /** Each of n individuals gives birth at rate 1. From one, there are k or more by time t with (1 - e^-t)^(k - 1). */
    @Test
    void solvesAPureBirthProcessUpToItsHorizon() {
        chain.start(n, 1);
        chain.transition(ALWAYS, formula(n), add(n, 1));
        chain.event(equal(n, 4));
        chain.horizon(1);
        Model<double[]> model = chain.build();

        assertThat(model.process().observables()).containsExactly("time", "n");
        new SteppedModel(model).assertChainProbability(Math.pow(1 - Math.exp(-1), 3), 200_000);
    }

    /** Two components fail independently, at rates 1 and 2. */
    @Test
    void tellsApartGuardsThatHaveTheSameText() {
        Variable m = chain.variable("m");
        chain.transition(equal(n, 0), formula(number(1)), add(n, 1));
        chain.transition(equal(m, 0), formula(number(2)), add(m, 1));
        chain.event(formula(apply(Operation.AND, equal(n, 1).term(), equal(m, 1).term())));
        chain.horizon(1);

        new SteppedModel(chain.build()).assertChainProbability((1 - Math.exp(-1)) * (1 - Math.exp(-2)), 200_000);
    }

    @Test
    void takesItsPartsInAnyOrder() {
        chain.event(equal(n, 9));
        chain.define("twice", apply(Operation.MULTIPLY, number(2), n));
        Variable m = chain.variable("m");
        chain.transition(ALWAYS, formula(number(1)), List.of(new Update(n, formula(m)), new Update(m, formula(n))));
        chain.start(m, 3);
        Model<double[]> model = chain.build();

        SteppedModel stepped = new SteppedModel(model).stepWith(0.5);

        assertThat(model.process().observables()).containsExactly("n", "m", "twice");
        assertThat(Stream.of("n", "m", "twice").map(stepped::observe)).containsExactly(3.0, 0.0, 6.0);
    }

    @Test
    void blamesAMistakeOnTheSourceThatTheCallerGave() {
        Formula one = formula(number(1));
        List<Update> twice = List.of(new Update(n, one), new Update(n, formulaAt(5, n)));

        assertRefused(() -> chain.event(formulaAt(2, n)), "walk.prism:2: a condition is needed");
        assertRefused(() -> chain.transition(formulaAt(3, n), one, List.of()), "walk.prism:3: a condition is needed");
        assertRefused(
                () -> chain.transition(ALWAYS, formulaAt(4, number(-1)), List.of()),
                "walk.prism:4: a rate cannot be negative");
        assertRefused(() -> chain.transition(ALWAYS, one, twice), "walk.prism:5: this transition updates 'n' twice");
    }

    @Test
    void blamesAMistakeInAStateOnItsSourceToo() {
        chain.start(n, -2);
        chain.transition(ALWAYS, formulaAt(7, n), add(n, 1));
        chain.event(equal(n, 9));
        SteppedModel stepped = new SteppedModel(chain.build());

        assertRefused(
                () -> stepped.stepWith(0.5), "walk.prism:7: a rate cannot be negative, but this is -2 for n = -2");
    }

    @Test
    void refusesAChainWithNoTransitions() {
        chain.event(equal(n, 9));

        assertRefused(chain::build, "walk.prism: has no transitions");
    }

    @Test
    void needsAnEventAndIsBuiltOnce() {
        chain.transition(ALWAYS, formula(number(1)), add(n, 1));
        assertThatThrownBy(chain::build).isInstanceOf(IllegalStateException.class);

        chain.event(equal(n, 9));
        chain.build();
        assertThatThrownBy(chain::build).isInstanceOf(IllegalStateException.class);
    }

    private static void assertRefused(Runnable action, String messageStart) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageStartingWith(messageStart);
    }
}
