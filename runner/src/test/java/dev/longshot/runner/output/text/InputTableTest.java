package dev.longshot.runner.output.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.NamedInputs;
import java.util.List;
import org.junit.jupiter.api.Test;

class InputTableTest {
    @Test
    void showsTheMomentsTheQuantilesAndTheNotes() {
        NamedInputs<double[]> inputs = new NamedInputs<>() {
            @Override
            public List<String> inputNames() {
                return List.of("a", "b");
            }

            @Override
            public double inputValue(double[] state, int input) {
                return state[input];
            }

            @Override
            public List<Law> laws(int most) {
                return List.of(
                        new Law("a", "normal", 1e-17, 2, z -> 2 * z),
                        new Law("b", "wild", Double.NaN, Double.POSITIVE_INFINITY, Math::signum));
            }

            @Override
            public List<String> inputNotes() {
                return List.of("Take care.");
            }
        };

        assertThat(InputTable.of(inputs).replaceAll(" +", " ").lines())
                .contains(
                        " a 0 2 -11.996 -6.1805 0 6.1805 11.996 normal",
                        " b none infinity -1 -1 0 1 1 wild",
                        "Note: Take care.");
    }
}
