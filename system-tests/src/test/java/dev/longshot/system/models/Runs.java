package dev.longshot.system.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.Map;

/** Seeded runs, held to independent values. */
final class Runs {
    private Runs() {}

    /** Takes the model's parameters as a file would have them, separated by semicolons. */
    static Experiment model(String name, String parameters) {
        return Experiment.parse("[model]\nname = '" + name + "'\n" + parameters.replace(';', '\n'))
                .seed(1)
                .threads(1);
    }

    static Experiment tilted(Experiment experiment) {
        return experiment.algorithm("weight-window").set("algorithm.change-of-measure", true);
    }

    static Result assertFinds(double truth, Experiment experiment, double precision) {
        Result result = experiment.relativeError(precision).run();
        assertThat(result.isComplete()).as("%s", result).isTrue();
        assertThat(result.estimate() / truth).isCloseTo(1, within(4 * precision));
        return result;
    }

    /** Returns the relative variance times the steps. */
    static double work(Result result) {
        return result.relativeError() * result.relativeError() * result.steps();
    }

    /** Returns the experiment with the settings that a run of it resolved, so that it needs no pilot. */
    static Experiment frozen(Experiment experiment, Result result) {
        Experiment frozen = experiment;
        for (String table : List.of("importance", "algorithm")) {
            for (Map.Entry<String, Object> setting : result.settings(table).entrySet()) {
                frozen = frozen.set(table + "." + setting.getKey(), setting.getValue());
            }
        }
        return frozen;
    }
}
