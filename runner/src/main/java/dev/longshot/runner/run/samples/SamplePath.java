package dev.longshot.runner.run.samples;

import java.util.List;

/**
 * One path that reached the event.
 *
 * @param weight its share of the event's probability; the weights of all samples sum to 1
 * @param points its start, and its state after each step
 */
public record SamplePath(double weight, List<Point> points) {
    /**
     * One state of a path.
     *
     * @param draws what the model drew from its noise to get here from the state before
     * @param isTilted whether that was a step under the model's change of measure, or a jump that the algorithm chose
     */
    public record Point(long step, double severity, List<Double> observables, List<Double> draws, boolean isTilted) {}
}
