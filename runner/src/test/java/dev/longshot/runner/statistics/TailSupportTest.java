package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TailSupportTest {
    /** Returns the relative errors of the tail curve, given those that its sample shows. A point left out has -1. */
    private static List<Double> errors(double... sampled) {
        List<Estimate> points = IntStream.range(0, sampled.length)
                .mapToObj(point -> new Estimate(-1.0 - point, sampled[point], 30, 1000))
                .toList();
        TailSupport support = new TailSupport(points, points.get(points.size() - 1));
        return IntStream.range(0, sampled.length)
                .mapToObj(point ->
                        support.isLeftOut(point) ? -1 : support.estimate(point).relativeError())
                .toList();
    }

    @Test
    void errorsThatGrowTowardTheEventAreKept() {
        assertThat(errors(0.01, 0.03, 0.055, 0.05)).containsExactly(0.01, 0.03, 0.055, 0.05);
        assertThat(errors(0.1, 0.5, 0.6)).containsExactly(0.1, 0.5, 0.6);
    }

    @Test
    void aSmallErrorPastALargeOneIsWidened() {
        assertThat(errors(0.01, 0.06, 0.25, 0.04, 0.05)).containsExactly(0.01, 0.375, 0.375, 0.375, 0.05);
    }

    @Test
    void pastAVeryLargeErrorOnlyTheEventIsLeft() {
        assertThat(errors(0.01, 0.06, 0.7, 0.04, 0.05)).containsExactly(0.01, -1.0, -1.0, -1.0, 0.05);
    }
}
