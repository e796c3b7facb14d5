package dev.longshot.testkit;

import static dev.longshot.testkit.ContractAssertions.assertCaught;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ImmutableProcessContractTest {
    /** Keeps its position twice, so that a severity can read the one that does not change. */
    private record Walker(double[] position, double last, int time) {
        Walker step(UnaryOperator<double[]> copy, Noise noise) {
            double[] next = copy.apply(position);
            next[0] += noise.gaussian();
            return new Walker(next, next[0], time + 1);
        }
    }

    private static Model<?> walk(
            Supplier<double[]> origin, UnaryOperator<double[]> copy, ToDoubleFunction<Walker> severity) {
        return Model.of(
                ImmutableProcess.of(
                                noise -> new Walker(origin.get(), 0, 0),
                                (walker, noise) -> walker.step(copy, noise),
                                severity)
                        .until(walker -> walker.time() == 10),
                15);
    }

    @Test
    void passesAStepThatCopiesItsArray() {
        assertThat(Contracts.assertModel(walk(() -> new double[1], double[]::clone, Walker::last)))
                .anyMatch(line -> line.contains("copy shares nothing"));
    }

    @Test
    void catchesAChangeThatTheSeverityShows() {
        assertCaught(
                () -> Contracts.assertModel(walk(() -> new double[1], same -> same, walker -> walker.position()[0])),
                "paths run",
                "step must return a new one");
    }

    @Test
    void catchesAChangeThatTheSeverityHides() {
        assertCaught(
                () -> Contracts.assertModel(walk(() -> new double[1], same -> same, Walker::last)),
                "copy shares nothing",
                "step must return a new one");
    }

    @Test
    void catchesAChangeToAStartThatAllPathsShare() {
        double[] origin = new double[1];
        assertCaught(
                () -> Contracts.assertModel(walk(() -> origin, same -> same, Walker::last)),
                "all chance comes from Noise",
                "step must return a new one");
    }
}
