package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.EventBranches;
import dev.longshot.api.NamedInputs;
import dev.longshot.testkit.Contracts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a formula tells an algorithm of its inputs and of the branches of its event. */
class FormulaStructureTest {
    private static final String INPUTS = """
            [inputs]
            a = { distribution = "normal", mean = 1, sd = 2 }
            b = { distribution = "normal" }
            fails = { distribution = "bernoulli", p = 0.025, size = 2 }
            count = { distribution = "poisson", mean = 2 }
            """;

    private static TomlModel model(String event, String more) {
        return new TomlModel("formula", "event = '" + event + "'\n" + INPUTS + more);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a + b > 9; 1",
                "a > 9 or b > 5 or sum(fails) >= 2; 3",
                "(a > 9 or b > 5) and count > 3; 1",
                "max(a, b, count) >= 9; 3",
                "min(a, b) < -6; 2",
                "min(a, b) > 3; 1",
                "12 - abs(a * b) < 0; 2",
                "abs(a) < 0.001; 1",
                "a <= 0 or log(a) > 3; 2"
            })
    void anEventHasABranchForEachAlternative(String event, int branches) {
        TomlModel model = model(event, "").stepWith(0.3, -1, 0, 0, 0);

        @SuppressWarnings("unchecked")
        double[] severities = ((EventBranches<double[]>) model.process).branchSeverities(model.state);

        assertThat(severities).hasSize(branches);
        assertThat(Contracts.assertModel(model.built)).anyMatch(line -> line.contains("greatest branch"));
    }

    @Test
    void discreteInputsGiveTheirJumpsUnlessOtherDrawsMoveThem() {
        NamedInputs<?> independent = (NamedInputs<?>) model("a > 9", "").process;
        NamedInputs<?> correlated =
                (NamedInputs<?>) model("a > 9", "[[correlations]]\nbetween = ['b', 'count']\nvalue = 0.5").process;

        assertThat(independent.inputNames()).containsExactly("a", "b", "fails[1]", "fails[2]", "count");
        assertThat(independent.jumps(0)).isEmpty();
        assertThat(independent.jumps(3)).containsExactly(new double[] {1.959964}, within(1e-6));
        assertThat(independent.jumps(4)[0]).isCloseTo(-1.101520, within(1e-6));
        assertThat(correlated.jumps(4)).isEmpty();
    }

    @Test
    void aGradientIsRestatedInTheCorrelatedGaussians() {
        TomlModel model = model("a > 9", "[[correlations]]\nbetween = ['a', 'b']\nvalue = 0.6");

        // The Gaussian behind b is 0.6 times the first draw and 0.8 times the second.
        double[] restated = ((NamedInputs<?>) model.process).inputGradient(new double[] {0.6, 0.8, 2, 0, 0});

        assertThat(restated).containsExactly(new double[] {0, 1, 2, 0, 0}, within(1e-12));
        assertThat(Contracts.assertModel(model.built)).anyMatch(line -> line.contains("depend on each other"));
    }
}
