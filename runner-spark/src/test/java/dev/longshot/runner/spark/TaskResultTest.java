package dev.longshot.runner.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.engine.FailedPaths;
import dev.longshot.runner.engine.Prediction;
import dev.longshot.runner.engine.ReplicationResult;
import dev.longshot.runner.engine.ReplicationResult.LineageWeights;
import dev.longshot.runner.engine.ReplicationResult.ReportedStage;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.StoppedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TaskResultTest {
    private final RunControl onWorker = new RunControl();
    private final RunControl onDriver = new RunControl();
    private final TaskResult.Writer writer = new TaskResult.Writer(onWorker);
    private final List<ReplicationResult> delivered = new ArrayList<>();

    private static ReplicationResult replication(double logWeight) {
        return new ReplicationResult(
                40,
                7,
                3,
                List.of(new LineageWeights(
                        logWeight, new double[] {-0.1, logWeight}, new double[] {2}, new double[] {1})),
                Optional.empty(),
                new TreeMap<>(Map.of(1, logWeight)),
                List.of(new ReportedStage(Double.POSITIVE_INFINITY, 0.25, 40, Map.of("acceptance", 0.3))),
                2.5,
                0.04,
                Double.POSITIVE_INFINITY,
                0,
                0.5,
                new FailedPaths(1, logWeight, Double.NEGATIVE_INFINITY),
                List.of(new Prediction(1.5, 2, List.of(0.25))),
                List.of("A warning\non two lines"));
    }

    @Test
    void replicationsArriveUnchangedAndInOrder() {
        List<ReplicationResult> sent = List.of(replication(-1000.0 / 3), replication(Double.NEGATIVE_INFINITY));
        writer.runAndKeepFailure(() -> sent.forEach(writer::add));
        onWorker.addSteps(80);
        String[] lines = writer.lines();

        TaskResult task = new TaskResult(lines);
        task.deliver(onDriver, delivered::add);

        assertThat(delivered).usingRecursiveComparison().isEqualTo(sent);
        assertThat(onDriver.steps()).isEqualTo(80);
        assertThat(task.replications()).isEqualTo(2);
        assertThat(task.bytes()).isEqualTo(lines[0].length() + lines[1].length());
    }

    @Test
    void theTimeCountsFromWhenTheClockWasStarted() {
        long before = System.nanoTime();
        writer.startClock();
        String[] lines = writer.lines();
        double elapsed = (System.nanoTime() - before) * 1e-9;
        assertThat(new TaskResult(lines).seconds()).isBetween(0.0, elapsed);
    }

    static Stream<RuntimeException> repeatableFailures() {
        return Stream.of(
                new StoppedException(),
                new StalledException("no particle moves"),
                new InputException("model.drift", "is wrong: it must be negative"),
                new FailureException("the model failed\n    in its step", new ArithmeticException()));
    }

    @ParameterizedTest
    @MethodSource("repeatableFailures")
    void aFailureIsThrownOnTheDriverAfterTheWorkBeforeIt(RuntimeException failure) {
        writer.runAndKeepFailure(() -> {
            writer.add(replication(-1));
            onWorker.addSteps(55);
            throw failure;
        });
        TaskResult task = new TaskResult(writer.lines());

        assertThatThrownBy(() -> task.deliver(onDriver, delivered::add))
                .hasSameClassAs(failure)
                .hasMessage(failure.getMessage());
        assertThat(delivered).hasSize(1);
        assertThat(onDriver.steps()).isEqualTo(55);
    }

    @Test
    void anyOtherFailureIsLeftForSparkToRetry() {
        IllegalStateException failure = new IllegalStateException("the disk is gone");
        assertThatThrownBy(() -> writer.runAndKeepFailure(() -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }
}
