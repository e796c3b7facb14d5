package dev.longshot.runner.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.Model;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.study.QuantileSearch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostlyCallsTest {
    private final CountedSimulator simulator = new CountedSimulator();

    @TempDir
    Path folder;

    /** Takes long enough for the calls of two threads to overlap. */
    private static double slowly(double value) {
        LockSupport.parkNanos(300_000);
        return value;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aStepLimitHoldsForEveryCallWithItsChecksSamplesAndReport(int threads) {
        Result result = simulator
                .sampled(CostlyCallsTest::slowly)
                .set("algorithm.paths", 30)
                .threads(threads)
                .stepLimit(1000)
                .set("run.report", folder.resolve("report.html").toString())
                .set("run.samples", folder.resolve("samples.csv").toString())
                .run();

        List<Double> calls = simulator.callsThenReset();
        assertThat(calls).hasSizeBetween(800, 1000);
        assertThat(calls.stream().distinct().count()).isEqualTo(result.steps());
        assertThat(calls.size() > result.steps()).as("calls were repeated").isEqualTo(threads > 1);
        assertThat(result.toJson()).containsPattern("\"made\" ?: " + calls.size() + ",");
        assertThat(folder.resolve("samples.csv")).isNotEmptyFile();
    }

    @Test
    void callsThatShareAFileAreCaughtAndOnlyThoseThatRanAloneAreUsedAgain() {
        AtomicReference<Double> file = new AtomicReference<>();
        Experiment sharing = simulator
                .sampled(input -> {
                    file.set(input);
                    slowly(input);
                    return file.get();
                })
                .replications(6)
                .set("run.journal", folder.resolve("run.jsonl").toString());

        assertThatThrownBy(sharing.threads(2)::run)
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("two replies to the same inputs", "overwrite each other's files", "scratch");
        Result resumed = sharing.run();
        assertThat(resumed.log10Interval())
                .isEqualTo(
                        simulator.sampled(input -> input).replications(6).run().log10Interval());
        assertThat(resumed.toJson()).containsPattern("\"fromJournal\" ?: [1-9]");
    }

    @Test
    void repliesThatDifferOnlyByJitterAreNoConflict() {
        AtomicLong calls = new AtomicLong();
        Experiment rounding = simulator.sampled(input -> slowly(input) + 1e-5 * (calls.incrementAndGet() % 2));
        assertThat(rounding.threads(2).replications(8).run().toJson()).containsPattern("\"repeats\" ?: [1-9]");
    }

    @Test
    void threadsThatAskForTheSameInputsAtOnceShareOneCall() {
        AtomicLong calls = new AtomicLong();
        Model<?> constant = Model.costly(
                noise -> new double[] {3},
                inputs -> {
                    calls.incrementAndGet();
                    LockSupport.parkNanos(100_000_000);
                    return inputs[0];
                },
                2);
        // A tight limit leaves no step for a survey, which would make the call first.
        Experiment.of(constant)
                .with(new PlainSampling())
                .algorithm("plain")
                .set("algorithm.paths", 1)
                .threads(2)
                .stepLimit(40)
                .run();
        assertThat(calls).hasValue(1);
    }

    @Test
    void progressCountsTheCalls() {
        ExperimentDefinition experiment = ((ExperimentDefinition.Holder)
                        simulator.sampled(CostlyCallsTest::slowly).replications(20))
                .definition();
        List<RunProgress> seen = new ArrayList<>();

        Setup.use(experiment, setup -> Run.execute(setup, Goal.of(setup.options()), new QuantileSearch(), seen::add));

        assertThat(seen).extracting(progress -> progress.calls().orElseThrow()).isSorted();
        assertThat(seen)
                .anyMatch(progress -> progress.calls().orElseThrow() > 0
                        && progress.secondsLeft() > 0
                        && !progress.estimate().isZero());
    }
}
