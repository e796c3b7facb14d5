package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.models.formula.RandomFormulas.Sample;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerTest {
    private static final Map<String, Object> INPUTS = Typed.table("""
            x = { distribution = "normal" }
            y = { distribution = "normal" }
            z = { distribution = "normal", size = 3 }
            """);

    static Typed model(String event, Map<String, ?> definitions) {
        Map<String, Object> constants = Map.of("w", List.of(2, -1, 0.5));
        return new Typed(
                "formula", Map.of("event", event, "inputs", INPUTS, "define", definitions, "constants", constants));
    }

    @Property(tries = 1000, seed = "1")
    void agreesWithPlainEvaluation(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int depth) {
        RandomFormulas formulas = new RandomFormulas(seed);
        Sample sample = formulas.number(depth, false);
        formulas.definitions.put("value", sample.text());

        double value = model("x > 0", formulas.definitions).at(formulas.inputs).get("value");

        assertThat((Object) value).as(formulas.definitions.toString()).isEqualTo(sample.value());
    }

    @Property(tries = 1000, seed = "2")
    void severityReachesThresholdExactlyWhenTheEventHolds(@ForAll long seed, @ForAll @IntRange(max = 4) int depth) {
        RandomFormulas formulas = new RandomFormulas(seed);
        Sample event = formulas.condition(depth, false);

        if (Double.isNaN(event.value())) {
            assertThatThrownBy(() -> model(event.text(), formulas.definitions).at(formulas.inputs), event.text())
                    .hasMessageContainingAll("model.event", "NaN");
        } else {
            assertThat(model(event.text(), formulas.definitions)
                            .at(formulas.inputs)
                            .isAtEvent())
                    .as(event.text())
                    .isEqualTo(event.value() == 1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2                        ; -4
            2^-x                        ; 0.25
            x^y^2                       ; 512
            x**3 + x^4 + y^0.5^0        ; 27
            y − x – 1e−1                ; 0.9
            1_000 * .5 × x ÷ 4.         ; 250
            1 < x < y                   ; 1
            x < y < 3                   ; 0
            x ≥ 2 && !(y ≠ 3) || FALSE  ; 1
            x > 3 OR Not y > 3          ; 1
            round(2.5) - round(-x/4)    ; 4
            mod(-7, y) + mod(7, -x)     ; 1
            log2(x^29) + LN(exp(y))     ; 32
            gamma(x + y) + lgamma(x)    ; 24
            erf(x) + erfc(x)            ; 1
            cos(pi) + atan2(0, x)       ; -1
            mean(z) + mean(x, y)        ; 7.5
            sum(w * z) + sum(z > 4)     ; 8
            max(cumsum(w)) + min(z, 5)[3] ; 7
            sum(z[2:3] - z[1:2])        ; 2
            hypot(y, 4) + sign(-x) + ceil(0.1) + cbrt(8) ; 7
            """)
    void computes(String formula, double expected) {
        assertThat(model("x > 0", Map.of("value", formula)).at(2, 3, 4, 5, 6).get("value"))
                .isCloseTo(expected, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x >= 60          ;  2 ; 60
            60 <= x + y      ;  5 ; 60
            x <= 2 * 3       ; -2 ; -6
            not x < 7        ;  2 ; 7
            x > 3            ;  2 ; 3.0000000000000004
            x >= y           ; -1 ; 0
            x > 4 and y > 4  ; -0.75 ; 0
            x > 4 or y > 4   ; -0.25 ; 0
            x > 4 or y / 1024 > 12 / 1024 ; -0.5 ; 0
            z[1] > 0 or y > 4 ; -0.25 ; 0
            z[1] > 0 and sqrt(z[1] - 1) > 9 ; -1000001 ; 0
            """)
    void keepsTheUsersUnitsUnlessComparisonsAreJoined(String event, double severity, double threshold) {
        Typed typed = model(event, Map.of()).at(2, 3, 0, 0, 0);

        assertThat(typed.process.severity(typed.state)).isEqualTo(severity);
        assertThat(typed.model.threshold()).isEqualTo(threshold);
    }

    @Test
    void notANumberShowsTheInputs() {
        Typed typed = model("root > 1", Map.of("root", "sqrt(x)"));

        assertThatThrownBy(() -> typed.at(-1.5, 3, 4, 5, 6))
                .hasMessageContainingAll("model.event", "x = -1.5, y = 3, z[1] = 4", "root = NaN");
    }

    @Test
    void compilesASumOfFortyThousandDifferentTerms() {
        String sum = IntStream.rangeClosed(1, 40_000).mapToObj(i -> i + " * x").collect(Collectors.joining(" + "));

        assertThat(model("x > 0", Map.of("value", sum)).at(2, 0, 0, 0, 0).get("value"))
                .isEqualTo(40_000.0 * 40_001);
    }

    /** Each uses the one before twice, so writing them out would never end. */
    @Test
    void compilesALongRecurrenceDefinedBackwards() {
        Map<String, Object> definitions = new LinkedHashMap<>();
        for (int i = 10_000; i > 0; i--) {
            definitions.put("d" + i, "(d" + (i - 1) + " + d" + (i - 1) + ") / 2 + 1");
        }
        definitions.put("d0", "x");

        assertThat(model("d10000 > 0", definitions).at(2, 0, 0, 0, 0).get("d10000"))
                .isEqualTo(10_002);
    }

    @Test
    void worksOnLongVectors() {
        Typed typed = new Typed("formula", """
                event = "sum((z - mean(z))^2) + z[50000] >= 0"
                inputs.z = { distribution = "normal", size = 50000 }
                """);

        typed.at(IntStream.range(0, 50_000).mapToDouble(i -> i % 2 * 2).toArray());

        assertThat(typed.process.severity(typed.state)).isEqualTo(50_002);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"min(x, 1,000)", "max(x, 0,5)", "max(x,1,000)"})
    void refusesADecimalCommaAmongAnyNumberOfArguments(String formula) {
        assertThatThrownBy(() -> model("x > 0", Map.of("value", formula))).hasMessageContaining("decimal point");
        assertThat(model("x > 0", Map.of("value", "max(x,1,5)"))
                        .at(2, 0, 0, 0, 0)
                        .get("value"))
                .isEqualTo(5);
    }
}
