package dev.longshot.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.format.Toml;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepAxisTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1, 2.5,1e-9 | [1, 2.5, 1.0e-9]",
                "7 | [7]",
                "ams,subset | [\"ams\", \"subset\"]",
                "[1, 2],[3, 4] | [[1, 2], [3, 4]]",
                "max(a, b) > 1,sum(z[1:3]) > 2 | [\"max(a, b) > 1\", \"sum(z[1:3]) > 2\"]",
                "\"a,\\\"b\",'1:2' | [\"a,\\\"b\", \"1:2\"]",
                "{ p = 1, q = 2 },true | [{ p = 1, q = 2 }, true]",
                "-0.3:0.3:7 | [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]",
                "10 : 40 : 4 | [10, 20, 30, 40]",
                "1e-3:10:5:log | [0.001, 0.01, 0.1, 1, 10]",
                "2:32:5:log | [2, 4, 8, 16, 32]"
            })
    void readsListsAndRanges(String typed, String values) {
        SweepAxis axis = SweepAxis.parse("model . x = " + typed);

        assertThat(axis.key()).isEqualTo("model.x");
        assertThat(Toml.inline(axis.values())).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model.x | must be written KEY=A,B,C",
                "model.x=1,,2 | empty value",
                "model.x=1,1.0 | value 1 twice",
                "model.x=1:10 | COUNT is the number of values",
                "model.x=0:0.1:0.5 | COUNT is the number of values",
                "model.x=1:10:5:ln | LOW:HIGH:COUNT:log",
                "model.x=10:2:20 | from a low number to a higher one",
                "model.x=1:2:1 | from 2 to",
                "model.x=0:1:3:log | must start above 0",
                "span=1,2 | model.constants.span",
                "run.journal=a,b | output of the whole sweep"
            })
    void namesTheMistake(String typed, String message) {
        assertThatThrownBy(() -> SweepAxis.parse(typed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
