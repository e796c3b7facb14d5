package dev.longshot.system.models;

import static dev.longshot.system.models.Runs.assertFinds;
import static dev.longshot.system.models.Runs.frozen;
import static dev.longshot.system.models.Runs.model;
import static dev.longshot.system.models.Runs.tilted;
import static dev.longshot.system.models.Runs.work;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnedTest {
    /** The first queue is the bottleneck, and the severity is a bad guide. */
    private static final Experiment BOTTLENECK = model("tandem-queue", "service-rates = [2, 4]; threshold = 14");

    private static Result withoutPilots(Experiment experiment) {
        return frozen(experiment, experiment.relativeError(0.2).run())
                .seed(2)
                .replications(300)
                .run();
    }

    @ParameterizedTest
    @CsvSource({
        "tandem-queue, 'service-rates = [2, 4]; threshold = 14'",
        "ornstein-uhlenbeck, steps = 30; threshold = 3.3"
    })
    void findsTheRightValueAboutAsCheaplyAsTheModelsOwnFunction(String name, String parameters) {
        Experiment experiment =
                model(name, parameters).algorithm("fixed-effort").set("algorithm.effort", 100);
        Result learned = withoutPilots(experiment.set("importance.name", "learned"));
        assertThat(work(learned)).isLessThan(2 * work(withoutPilots(experiment)));
        assertFinds(learned.estimate(), tilted(model(name, parameters)), Math.hypot(0.01, learned.relativeError()));
    }

    /** The path can go up first or down first, and a function that forgets one route finds half the value. */
    @Test
    void keepsBothRoutesToTheEvent() {
        Experiment swings = model("ornstein-uhlenbeck", "event = 'oscillation'; threshold = 1.6")
                .algorithm("fixed-effort");
        double guided = swings.relativeError(0.04).run().estimate();
        assertFinds(guided, swings.set("importance.name", "learned"), 0.07);
    }

    @Test
    void isFrozenInAFewSettingsThatRepeatTheRun() {
        Experiment experiment = BOTTLENECK
                .algorithm("ams")
                .set("algorithm.particles", 50)
                .set("importance.name", "learned")
                .set("importance.rounds", 2)
                .replications(8);
        Result first = experiment.run();
        assertThat(first.settings("importance")).containsEntry("inputs", List.of("first", "second"));
        assertThat(first.settings("importance").toString()).hasSizeLessThan(300);
        Result again = frozen(BOTTLENECK.replications(8), first).run();
        assertThat(again.estimate()).isEqualTo(first.estimate());
        assertThat(again.steps()).isLessThan(first.steps());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            inputs = ['frist']                                                          | Did you mean 'first'?
            low = [0]                                                                   | Give both or neither
            inputs = ['first']; degree = 1; low = [0]; high = [1]; coefficients = [1]    | must have 2 values
            inputs = ['first']; degree = 1; low = [1]; high = [1]; coefficients = [1, 2] | must be above low
            rounds = 2; coefficients = [1]                                              | has no effect
            """)
    void rejectsSettingsThatDoNotFit(String settings, String message) {
        Experiment experiment = model("tandem-queue", "threshold = 5; [importance]; name = 'learned';" + settings);
        assertThatThrownBy(() -> experiment.algorithm("ams").run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesAStaticModel() {
        assertThatThrownBy(() -> model("gaussian-tails", "")
                        .set("importance.name", "learned")
                        .run())
                .hasMessageContaining("a static model has none");
    }

    @Test
    void conformalGuidesAPlanarPathAndRefusesOthers() {
        Experiment planar =
                model("ornstein-uhlenbeck-2d", "dt = 0.2; inner-radius = 0.2; start = [0.3, 0]; threshold = 1.5");
        double truth = planar.algorithm("crude").relativeError(0.01).run().estimate();
        Result result = assertFinds(
                truth,
                planar.algorithm("ams").set("importance.name", "conformal").set("importance.radii", List.of(0.6, 1)),
                0.025);
        // Paths cross along y, where the pull is weak: the coefficient of cos 2t is negative.
        assertThat((Double) ((List<?>) result.settings("importance").get("harmonics")).get(14))
                .isLessThan(-0.5);
        assertThatThrownBy(() -> BOTTLENECK.set("importance.name", "conformal").run())
                .hasMessageContaining("in the plane");
    }
}
