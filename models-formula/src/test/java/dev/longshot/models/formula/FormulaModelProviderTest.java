package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaModelProviderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            define = { a = 'b + 1', b = 'a' }         | model.define.b: 'a' is defined in terms of itself
            define = { x = '1' }                      | model.define.x: the name 'x' is taken
            constants = { 'a-b' = 1 }                 | model.constants.a-b: 'a-b' cannot be a name
            constants = { a = 'x' }                   | model.constants.a: unknown name 'x'
            constants = { a = [] }                    | model.constants.a: must be a list of at least one
            constants = { beta = 1, bta = 2, c = 'beta' } | model.constants.bta: no formula uses it. Did you mean 'beta'?
            inputs.y = { distribution = 'norml' }     | Did you mean 'normal'?
            inputs.y = { distribution = 'normal', mean = 0, spread = 1 } | model.inputs.y.spread: unknown key
            inputs.y = { distribution = 'normal', mean = 0, sd = -1 } | model.inputs.y.sd: must be above 0
            inputs.y = { distribution = 'gamma', shape = 2, mean = 1 } | (shape, rate) or (shape, scale) or (mean, sd)
            inputs.y = { distribution = 'exponential', rate = -1 }    | model.inputs.y.rate: must be above 0
            inputs.y = { distribution = 'beta', mean = 0.5, sd = 0.6 } | below 0.5
            inputs.y = { distribution = 'exponential', rate = 1, upper = -1 } | no value of the distribution
            inputs.y = { distribution = 'poisson', mean = 1, lower = 1.2, upper = 1.8 } | no value of the distribution
            inputs.y = { distribution = 'normal', size = 1e9 }        | at most 1000000 values
            correlations = [{ between = ['x', 'q'], value = 0.5 }]    | model.correlations[1].between: unknown name 'q'
            correlations = [{ between = ['x', 'x'], value = 0.5 }]    | two or more different names
            correlations = [{ between = ['x', 'z[1]'], value = 1 }]   | above -1 and below 1
            correlations = [{ between = ['z'], value = -0.6 }]        | not positive definite
            correlations = [{ between = 'z', value = 0.1 }, { between = 'z[1:2]', value = 0.2 }] | z[1] and z[2] have
            """)
    void namesTheKeyOfAMistake(String line, String message) {
        String toml = """
                event = "x > 1"
                inputs.x = { distribution = "normal" }
                inputs.z = { distribution = "normal", size = 3 }
                """ + line;

        assertThatThrownBy(() -> new TomlModel("formula", toml))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsConstantsAndDefinitionsOfEveryKind() {
        TomlModel model = new TomlModel("formula", """
                event = "total > limit"
                inputs.z = { distribution = "normal", size = 3 }
                constants = { limit = "2 * half", half = 4, w = [2, -1, 0.5], counts = true }
                define = { total = "if(counts, sum(weighted), 0)", weighted = "w * z" }
                """).stepWith(4, 5, 6);

        assertThat(model.process.observables()).containsExactly("z[1]", "z[2]", "z[3]", "total");
        assertThat(model.observe("total")).isEqualTo(6);
        assertThat(model.built.threshold()).isEqualTo(Math.nextUp(8.0));
    }
}
