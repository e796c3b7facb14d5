package dev.longshot.runner.config.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TomlTest {
    @Test
    void readsBareKeysInAnyScriptAndLeavesTextAlone() {
        assertThat(Toml.parse("""
        # it's σ = 1
        [größe.σ₁]
        μ.भार = { λ= "a \\" ξ = 1", text = '''
        ν = 2''' }
        """))
                .isEqualTo(Map.of(
                        "größe", Map.of("σ₁", Map.of("μ", Map.of("भार", Map.of("λ", "a \" ξ = 1", "text", "ν = 2"))))));
    }

    @Property(seed = "1", tries = 300)
    void aWrittenTableReadsBack(
            @ForAll long bits, @ForAll @Size(max = 12) List<@IntRange(max = 0x2FF) Integer> letters) {
        double number = Double.isFinite(Double.longBitsToDouble(bits)) && bits != Long.MIN_VALUE
                ? Double.longBitsToDouble(bits)
                : 0.5;
        String text = letters.stream().map(Character::toString).collect(Collectors.joining());
        Map<?, ?> read =
                (Map<?, ?>) Toml.parse(Toml.table("t", Map.of("x", number, "inner", Map.of(text, List.of(text)))))
                        .get("t");
        assertThat(((Number) read.get("x")).doubleValue()).isEqualTo(number);
        assertThat(read.get("inner")).isEqualTo(Map.of(text, List.of(text)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x = 0,5|decimal point and no commas",
                "x = .5|a digit on each side",
                "x = ams|Text needs quotes",
                "x = \u201Cams\u201D|straight quotes",
                "x = \u22121|plain minus",
                "x\u00A0= 1|no-break space"
            })
    void aSyntaxErrorShowsItsLineAndCure(String line, String cure) {
        assertThatThrownBy(() -> Toml.parse("[model]\n" + line + "\ny = 1\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 2", line, cure);
    }

    @Test
    void aTypedValueIsTomlOrElseANumberOrElseText() {
        assertThat(Toml.value("[1, 2]")).isEqualTo(List.of(1, 2));
        assertThat(Toml.value("true")).isEqualTo(true);
        assertThat(Toml.value(".5")).isEqualTo(0.5);
        assertThat(Toml.value("fixed-effort")).isEqualTo("fixed-effort");
        assertThat(Toml.value("1\nother = 2")).isEqualTo("1\nother = 2");
    }
}
