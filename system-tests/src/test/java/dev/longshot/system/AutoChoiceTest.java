package dev.longshot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StaticModel;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.output.text.ComparisonText;
import dev.longshot.runner.study.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AutoChoiceTest {
    private static final RandomWalk WALK = new RandomWalk();
    private static final Experiment EXPERIMENT = Experiment.of(WALK.toReach(20)).seed(1);

    @Test
    void choosesAThirdPartysEstimatorThatIsBetter() {
        Result result =
                EXPERIMENT.with(new FixedAnswer("exact", WALK.probability(20))).run();
        assertThat(result.settings("algorithm")).containsEntry("name", "exact");
    }

    @Test
    void distrustsOneThatIsPreciseButLow() {
        Result result = EXPERIMENT
                .with(new FixedAnswer("partial", WALK.probability(20) / 3))
                .run();
        assertThat(result.settings("algorithm")).doesNotContainEntry("name", "partial");
        assertThat(result.estimate()).isCloseTo(WALK.probability(20), withinPercentage(20));
    }

    @Test
    void whatItPrintsCanBePastedForTheSameDigits(@TempDir Path folder) throws IOException {
        String model = "[model]\nname = 'queue'\nservice-law = 'uniform'\nthreshold = 12\n";
        Result chosen = Experiment.parse(model).seed(1).run();
        Path file = Files.writeString(folder.resolve("queue.toml"), model);
        String details = CommandCall.run("run", file, "--seed=1", "--details").out();
        String tables = details.substring(details.indexOf("\n[") + 1);
        Result pasted = Experiment.parse(model + tables).seed(1).run();

        assertThat(pasted.interval()).isEqualTo(chosen.interval());
        assertThat(pasted.steps()).isLessThan(chosen.steps());
    }

    @Test
    void answersAnEasyEventByPlainSampling() {
        Result result = Experiment.of(Model.of(Noise::gaussian, 1)).seed(1).run();
        assertThat(result.settings("algorithm")).containsEntry("name", "crude");
        assertThat(result.steps()).isLessThan(100_000);
    }

    @Test
    void isNotLedAstrayByADeceptiveSlope() {
        StaticModel deceptive = noise -> noise.gaussian() > 4 ? 6 : noise.gaussian();
        Result result = Experiment.of(Model.of(deceptive, 6)).seed(1).run();
        assertThat(result.estimate()).isCloseTo(3.16722e-5, withinPercentage(20));
    }

    @Test
    void leavesMostOfAStepLimitToTheReplications() {
        Result result = EXPERIMENT.relativeError(1e-4).stepLimit(4_000_000).run();
        double perReplication =
                result.levels().stream().mapToDouble(Result.Level::steps).sum();
        assertThat(perReplication * result.replications()).isGreaterThan(0.7 * 4_000_000);
    }

    @Test
    void compareMarksTheAlgorithmThatIsTooLow() {
        Experiment experiment =
                EXPERIMENT.stepLimit(2_000_000).with(new FixedAnswer("partial", WALK.probability(20) / 3));
        Comparison comparison = Comparison.of(((ExperimentDefinition.Holder) experiment).definition(), progress -> {});

        assertThat(comparison.entries())
                .filteredOn(Comparison.Entry::isLow)
                .extracting(Comparison.Entry::algorithm)
                .containsExactly("partial");
        assertThat(comparison.entries()).allMatch(entry -> entry.result().cost().steps() <= 2_000_000);
        assertThat(ComparisonText.of(comparison)).containsPattern("partial .*DISAGREES");
    }
}
