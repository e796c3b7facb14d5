package dev.longshot.models.formula;

import static dev.longshot.models.formula.CompilerTest.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.longshot.api.InputException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    /** The @ marks where the caret must point. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x + @yy > 1           | Did you mean 'y'?
            @sqr(x) > 1           | Did you mean 'sqrt'?
            2 * @(x + y > 1       | never closed
            x + y@) > 1           | closes nothing
            x > 1@,5              | decimal point
            sqrt(2@,5) > x        | decimal point
            x @= 1                | '=='
            x @=> 1               | '>='
            x > 1 @& y > 1        | 'and'
            2@x > 1               | '*'
            x >@                  | found the end
            @x + y                | a condition is needed
            x @and y > 1          | needs a condition before it
            if(@x, 1, 2) > 1      | a condition is needed
            @z > 1                | sum(z)
            z[@0] > 1             | from 1 to 3
            x@[1] > 1             | only a vector
            sum(z @+ z[1:2]) > 1  | vectors of 3 and 2
            @atan2(x) > 1         | takes 2 arguments
            @z(1) > 1             | square brackets
            x > @1e999            | too large
            x > @1e-999           | too small
            @exit(0) > 1          | unknown function
            x@.getClass() > 1     | no meaning
            """)
    void pointsAtThePlaceAndNamesTheCure(String marked, String cure) {
        String formula = marked.replace("@", "");

        assertThatThrownBy(() -> model(formula, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("model.event: ")
                .hasMessageContaining(cure)
                .hasMessageEndingWith("\n    " + formula + "\n    " + " ".repeat(marked.indexOf('@')) + "^");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            define = { a = 'b + 1', b = 'a' }         | model.define.b: 'a' is defined in terms of itself
            define = { x = '1' }                      | model.define.x: the name 'x' is taken
            constants = { 'a-b' = 1 }                 | model.constants.a-b: 'a-b' cannot be a name
            constants = { a = 'x' }                   | model.constants.a: unknown name 'x'
            constants = { a = [] }                    | model.constants.a: must be a list of at least one
            constants = { beta = 1, bta = 2, c = 'beta' } | model.constants.bta: no formula uses it. Did you mean 'beta'?
            inputs.y = { distribution = 'norml' }     | Did you mean 'normal'?
            inputs.y = { distribution = 'normal', mean = 0, std = 1 } | model.inputs.y.std: unknown key
            inputs.y = { distribution = 'normal', mean = 0, sd = -1 } | model.inputs.y.sd: must be above 0
            inputs.y = { distribution = 'normal', mean = 'x', sd = 1 } | must be known before the run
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
    void namesTheKey(String line, String message) {
        String toml = """
                event = "x > 1"
                inputs.x = { distribution = "normal" }
                inputs.z = { distribution = "normal", size = 3 }
                """ + line;

        assertThatThrownBy(() -> new Typed("formula", toml))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "not ", "abs(", "x^", "z["})
    void refusesDeepNestingInAShortMessage(String opening) {
        assertThat(catchThrowable(() -> model(opening.repeat(50_000) + "x", Map.of()))
                        .getMessage())
                .contains("nest at most 200 deep")
                .hasSizeLessThan(400);
    }

    @Test
    void acceptsNestingUpToTheLimit() {
        String formula = "abs(".repeat(200) + "x" + ")".repeat(200) + " > 1";

        assertThat(model(formula, Map.of()).at(-2, 0, 0, 0, 0).isAtEvent()).isTrue();
    }

    @Test
    void refusesAHugeFormula() {
        assertThatThrownBy(() -> model("x + ".repeat(300_000) + "x > 1", Map.of()))
                .hasMessageContaining("at most 1000000 characters");
    }

    @Property(tries = 3000, seed = "3")
    void anyTextCompilesOrGetsACaret(@ForAll("texts") String text) {
        Throwable thrown =
                catchThrowable(() -> model("x > 0", Map.of("value", text)).at(1, 2, 3, 4, 5));

        if (thrown != null) {
            assertThat(thrown)
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("model.define.value: ")
                    .hasMessageEndingWith("^");
        }
    }

    @Provide
    Arbitrary<String> texts() {
        String words = "x y z w 1 2 0 .5 1e 1_ e pi + - − * / ^ ** ( ( ) ) [ ] : , < >= == != = ! and or not true "
                + "if( sum( min( cumsum( gamma( mean( \t \n 😀";
        Arbitrary<String> soup =
                Arbitraries.of(List.of(words.split(" "))).list().ofMaxSize(8).map(parts -> String.join("", parts));
        Arbitrary<String> damaged = Arbitraries.longs().map(seed -> {
            String sound = new RandomFormulas(seed).condition(3, true).text();
            int cut = Math.floorMod(seed, sound.length());
            return sound.substring(0, cut) + sound.substring(cut + 1);
        });
        return Arbitraries.oneOf(soup, damaged, Arbitraries.strings().ofMaxLength(10));
    }
}
