package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaFunctionsTest {
    private static TomlModel withEvent(String event) {
        return new TomlModel("formula", """
                event = "%s"
                constants = { xs = [0, 1, 3], ys = [2, 1, 1e-20], down = [3, 1, 0] }
                inputs.z = { distribution = "normal", size = 3 }
                inputs.b = { distribution = "bernoulli", p = 0.5, size = 2 }
                define = { first = "b[1]", x = "z[1]" }
                """.formatted(event));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normcdf(x)                 | -8    | 6.220960574271784e-16
            normcdf(x)                 | 1     | 0.8413447460685429
            norminv(x)                 | 1e-15 | -7.941345326170997
            norminv(x)                 | 0.975 | 1.959963984540054
            interp(x, xs, ys)          | -5    | 2
            interp(x, xs, ys)          | 0.25  | 1.75
            interp(x, xs, ys)          | 2     | 0.5
            interp(x, xs, ys)          | 3     | 1e-20
            interp(x, xs, ys)          | 9     | 1e-20
            sum(interp(z, xs, 2 * xs)) | 1     | 12
            interp(2, xs, z)           | 9     | 3.5
            sort(z)[2]                 | 9     | 5
            sort(7, x, 1, z[3])[2]     | 4     | 2
            ys[x]                      | 2     | 1
            if(b[2], 3, 4)             | 0     | 4
            """)
    void computesAFunction(String formula, double x, double expected) {
        TomlModel model = withEvent(formula + " >= 0").stepWith(x, 5, 2, 1, -1);

        assertThat(model.process.severity(model.state)).isCloseTo(expected, withinPercentage(1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            first                                 | b[1] > 0
            b[1] and not b[2]                     | b[1] - b[2] == 1
            first or x > 0                        | b[1] + (x > 0) > 0
            atleast(2, z > 0)                     | sum(z > 0) >= 2
            atleast(3, b, z[2:3] > 0, x < 0)      | sum(b) + sum(z[2:3] > 0) + (x < 0) >= 3
            atleast(1, z > 0 and not z > 1)       | sum((z > 0) * (z <= 1)) >= 1
            atleast(1 + b[1], z > 0)              | sum(z > 0) > b[1]
            """)
    void aGateHoldsJustWhenItsSumDoes(String gate, String sum) {
        TomlModel one = withEvent(gate);
        TomlModel other = withEvent(sum);

        for (int seed = 0; seed < 300; seed++) {
            assertThat(one.run(TomlModel.seeded(seed))).isEqualTo(other.run(TomlModel.seeded(seed)));
        }
    }

    @Test
    void aVotingGateShowsHowNearItsConditionsAre() {
        TomlModel model = withEvent("atleast(2, z >= 4)");

        assertThat(model.process.severity(model.stepWith(3, -9, 2, 0, 0).state))
                .isCloseTo(-0.75, withinPercentage(1e-11));
    }

    @Test
    void aNameMayBeThatOfAFunctionOrInAnyScript() {
        TomlModel model = new TomlModel("formula", """
                event = "normcdf(sort) + interp * atleast + σ₁ + भार >= 0"
                constants = { interp = 2, atleast = 3, "σ₁" = 10, "भार" = 100 }
                inputs.sort = { distribution = "normal" }
                """).stepWith(0);

        assertThat(model.process.severity(model.state)).isEqualTo(116.5);
    }

    @ParameterizedTest
    @CsvSource({"ys[x] > 0", "sort(sqrt(z - 2))[1] > 0", "norminv(x) > 0"})
    void anUndefinedValueEndsTheRun(String event) {
        assertThatThrownBy(() -> withEvent(event).stepWith(1.5, 5, 2, 0, 0)).hasMessageContaining("not a number");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            interp(x, down, ys) > 0    | must rise
            interp(x, z, ys) > 0       | two or more constants
            interp(x, xs, ys[1:2]) > 0 | a vector of 3 values
            atleast(2)                 | at least 2 arguments
            atleast(2, z)              | and then conditions
            atleast(4, z > 0)          | from 0 to 3
            sort(z, 1)[1] > 0          | one vector, or several single values
            x and b[1]                 | needs a condition before it
            """)
    void explainsAMistake(String event, String message) {
        assertThatThrownBy(() -> withEvent(event))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
