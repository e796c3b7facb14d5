package dev.longshot.algorithms.importance.paths;

import java.util.stream.IntStream;

/**
 * Finds out whether the hard part of a route can be done long before the event counts. A path may cross into another well
 * at any time, and be there at the horizon. Those paths are alike in nothing that a linearisation sees, and would be missed.
 */
final class EarlyTransition {
    /** A pause is tried at this many points of a path. */
    private static final int POINTS = 8;

    /** A pause is harmless to a path if it adds less action than this. */
    private static final double FREE_PAUSE = 2;

    /** It matters only if it leaves a cosine below this between the two noises. */
    private static final double UNLIKE = 0.7;

    /** A path may begin later by the steps that hold less action than this. */
    private static final double IDLE_ACTION = 0.5;

    private EarlyTransition() {}

    /** Says whether a path can pause at little cost, once most of its action is behind it, and still end in time. */
    static <S> boolean isPossible(
            Dynamics<S> dynamics, BasePath<S> base, PathOptimiser<S> optimiser, LinearisedPath path) {
        int active = path.activeLength(IDLE_ACTION);
        int pause = Math.min(active, path.endTime() - active);
        int startTime = path.endTime() - active - pause;
        if (pause == 0 || startTime >= base.length()) {
            return false;
        }
        int first = path.length() - active;
        int afterHalf = path.activeLength(path.action() / 2);
        double[] none = new double[dynamics.gaussians()];
        return IntStream.range(0, POINTS).anyMatch(point -> {
            int before = active - afterHalf + afterHalf * point / POINTS;
            Rollout.Rule pausing = (step, readings) -> step >= before && step < before + pause
                    ? none
                    : control(path, first + (step < before ? step : step - pause), readings, step >= before);
            Rollout rollout = Rollout.of(dynamics, base.at(startTime), active + pause, path.branch(), pausing);
            return path.cosine(rollout.noise()) < UNLIKE
                    && Math.pow(optimiser.cost(rollout, path.deviation(0)), 2) / 2 < path.action() + FREE_PAUSE;
        });
    }

    /** After the pause the path may be ahead, and is not held back. */
    private static double[] control(LinearisedPath path, int index, double[] readings, boolean isAfterPause) {
        double ahead = isAfterPause ? Math.max(0, -path.margin(index, readings)) : 0;
        return path.control(index, readings, 1, ahead);
    }
}
