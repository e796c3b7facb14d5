package dev.longshot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
    private enum Kind {
        PLAIN,
        TAG_BASED
    }

    private static final Parameter<Integer> COUNT =
            Parameter.integer("count", "How many").atLeast(1).orElse(9);
    private static final Parameter<Double> RATE =
            Parameter.number("arrival-rate", "How often").above(0);
    private static final Parameter<Kind> KIND =
            Parameter.choice("kind", "Which", Kind.class).optional();
    private static final Parameter<List<Double>> RATES =
            Parameter.number("rates", "Each").above(0).list().optional();
    private static final List<Parameter<?>> ALL = List.of(COUNT, RATE, KIND, RATES);

    private static Settings with(String key, Object value) {
        Map<String, Object> values = new HashMap<>(Map.of("arrival-rate", 2));
        values.put(key, value);
        return Settings.of("model", values);
    }

    @Test
    void fillsDefaultsAndNormalisesSpellings() {
        assertThat(with("kind", "Tag-Based").checked(ALL).asMap())
                .containsExactly(Map.entry("count", 9), Map.entry("arrival-rate", 2.0), Map.entry("kind", "tag-based"));
        assertThat(with("count", 1e5).get(COUNT)).isEqualTo(100_000);
        assertThat(with("rates", 3).get(RATES)).containsExactly(3.0);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of("count", 2.5, "model.count: must be a whole number, not 2.5"),
                Arguments.of("count", 0, "model.count: must be at least 1, not 0"),
                Arguments.of("count", 1e12, "no larger than 2147483647"),
                Arguments.of("arrival-rate", Double.NaN, "must be a finite number, not NaN"),
                Arguments.of("arrival-rate", "fast", "must be a number, not \"fast\""),
                Arguments.of("arival_rate", 1, "unknown key. Did you mean 'arrival-rate'?"),
                Arguments.of("x", 1, "Choose from: count, arrival-rate, kind, rates."),
                Arguments.of("kind", "plian", "Did you mean 'plain'?"),
                Arguments.of("rates", List.of(1, -1), "model.rates[2]: must be above 0, not -1"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void namesTheKeyAndTheCause(String key, Object value, String message) {
        assertThatThrownBy(() -> with(key, value).checked(ALL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void explainsAMissingKey() {
        assertThatThrownBy(() -> Settings.of("model", Map.of()).checked(ALL))
                .hasMessage("model.arrival-rate: is missing. How often (number, above 0; required).");
    }

    @Property(seed = "1", tries = 200)
    void checkingTwiceChangesNothing(@ForAll @IntRange(min = 1) int count, @ForAll Kind kind) {
        Settings once = with("count", count).with(KIND, kind).checked(ALL);
        assertThat(once.checked(ALL).asMap()).isEqualTo(once.asMap());
        assertThat(once.get(KIND)).isEqualTo(kind);
    }

    @Test
    void aDeclarationInTheWrongOrderFailsAtOnce() {
        Parameter<Double> rate = Parameter.number("rate", "A rate");
        assertThatThrownBy(() -> rate.orElse(1.0).list()).hasMessageContaining("after list");
        assertThatThrownBy(() -> rate.list().above(0)).hasMessageContaining("before calling list");
    }
}
