package dev.longshot.models.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Settings;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import java.util.HashMap;
import java.util.Map;

/** Builds and runs models that a test gives as text. */
final class PrismRuns {
    private PrismRuns() {}

    static Model<?> build(String model, String property) {
        return build(model, Map.of("property", property), "");
    }

    static Model<?> build(String model, Map<String, ?> table, String properties) {
        Map<String, Object> values = new HashMap<>(table);
        values.putAll(Map.of("file", "m.prism", "properties", "m.props"));
        return new PrismModelProvider()
                .create(Settings.of("model", values).withTexts(Map.of("file", model, "properties", properties)));
    }

    static Result solve(Model<?> model) {
        Result result = Experiment.of(model)
                .algorithm("explore")
                .relativeError(1e-7)
                .seed(1)
                .threads(1)
                .run();
        assertThat(result.isSolved() && result.isComplete()).as("%s", result).isTrue();
        return result;
    }

    static void assertSolves(String model, String property, double truth) {
        assertThat(solve(build(model, property)).estimate()).as(property).isCloseTo(truth, within(1e-7 * truth));
    }

    /** Holds plain paths to the truth, which tests the steps where {@link #assertSolves} tests the listed transitions. */
    static void assertSamples(Model<?> model, double truth) {
        int paths = 40_000;
        Result result = Experiment.of(model)
                .with(new PlainSampling())
                .algorithm("plain")
                .set("algorithm.paths", paths / 10)
                .replications(10)
                .seed(1)
                .threads(1)
                .run();
        assertThat(result.estimate()).isCloseTo(truth, within(4 * Math.sqrt(truth * (1 - truth) / paths)));
    }

    static void assertRefuses(String model, String property, String... parts) {
        assertThatThrownBy(() -> build(model, property))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    static void assertFails(String model, String property, String... parts) {
        assertThatThrownBy(() -> solve(build(model, property)))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll(parts);
    }
}
