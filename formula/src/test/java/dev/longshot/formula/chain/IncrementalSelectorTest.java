package dev.longshot.formula.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.fixtures.SuppliedNoise;
import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains with enough transitions for the incremental selector, held against rates that the test computes itself. */
class IncrementalSelectorTest {
    private static final int UNITS = 45;

    private final ChainBuilder chain = new ChainBuilder("model");
    private final Scope scope = new Scope();

    private Formula number(String text) {
        return scope.number(new FormulaSource("model.rate", text));
    }

    private Formula condition(String text) {
        return scope.condition(new FormulaSource("model.when", text));
    }

    /** Units fail at a rate that reads a neighbour and the load, and share one repairer. */
    private Model<double[]> units(String failureRate) {
        List<Variable> units =
                IntStream.range(0, UNITS).mapToObj(i -> chain.variable("u" + i)).toList();
        IntStream.range(0, UNITS).forEach(i -> scope.declareIfAbsent("u" + i, units.get(i)));
        Term down = number(IntStream.range(0, UNITS).mapToObj(i -> "u" + i).collect(Collectors.joining(" + ")))
                .term();
        chain.define("down", down);
        scope.declareIfAbsent("down", down);
        for (int i = 0; i < UNITS; i++) {
            chain.transition(
                    condition("u" + i + " == 0"),
                    number(failureRate.replace("next", "u" + (i + 1) % UNITS)),
                    List.of(new ChainBuilder.Update(units.get(i), number("1"))));
            chain.transition(
                    condition("u" + i + " == 1"),
                    number((20 + i) + " / down"),
                    List.of(new ChainBuilder.Update(units.get(i), number("0"))));
        }
        chain.event(condition("down > 1000"));
        return chain.build();
    }

    private static double[] expectedRates(double[] key) {
        double down = Arrays.stream(key).sum();
        double[] rates = new double[2 * UNITS];
        for (int i = 0; i < UNITS; i++) {
            rates[2 * i] = key[i] == 0 ? (1 + key[(i + 1) % UNITS]) * (1 + down / 10) : 0;
            rates[2 * i + 1] = key[i] == 1 ? (20 + i) / down : 0;
        }
        return rates;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1 + next) * (1 + down / 10)",
                "(-1 - next) * (-1 - down / 10)",
                "1 + next + (1 + next) * down / 10"
            })
    @SuppressWarnings("unchecked")
    void selectsByTheTrueRatesWhileItAlternatesBetweenStates(String failureRate) {
        StochasticProcess<double[]> process = units(failureRate).process();
        Transitions<double[]> listed = (Transitions<double[]>) process;
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> states = Stream.generate(process::newState).limit(3).toList();
        for (int step = 0; step < 2000; step++) {
            double[] state = states.get(random.nextInt(states.size()));
            if (step % 100 == 0) {
                process.start(state, SuppliedNoise.scripted());
            }
            double[] key = listed.key(state);
            double[] expected = expectedRates(key);
            double[] rates = new double[expected.length];
            double uniform = random.nextDouble();
            int selected = 0;
            for (double left = uniform * Arrays.stream(expected).sum(); left >= expected[selected]; selected++) {
                left -= expected[selected];
            }
            key[selected / 2] = 1 - selected % 2;

            if (step % 7 == 0) {
                listed.rates(state, rates);
                assertThat(rates).containsExactly(expected, within(1e-12));
            }
            process.step(state, SuppliedNoise.scripted(uniform));

            assertThat(listed.key(state)).containsExactly(key);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 - down * 2", "(1 - next * 2) * (1 + down)"})
    void aNegativeRateIsAnErrorThatShowsTheState(String failureRate) {
        StochasticProcess<double[]> process = units(failureRate).process();
        double[] state = process.newState();
        process.step(state, SuppliedNoise.scripted(0.5));

        assertThatThrownBy(() -> process.step(state, SuppliedNoise.scripted(0.5)))
                .hasMessageContainingAll("a rate cannot be negative", "u22 = 1");
    }
}
