package dev.longshot.algorithms.importance.paths;

import java.util.Arrays;

/**
 * A path that was made by a rule for its noise.
 *
 * @param noise the Gaussians of each step that it took
 * @param severity that of one branch at its end; NaN if it was cut short
 * @param readings those at its end; none if it was cut short
 * @param isStopped whether the model ended it early. Otherwise a path is cut short only where the model fails.
 */
@SuppressWarnings("ArrayRecordComponent") // It is large, and never changed.
record Rollout(double[][] noise, double severity, double[] readings, boolean isStopped) {
    /** Gives the Gaussians of a step from the readings before it. */
    @FunctionalInterface
    interface Rule {
        double[] draws(int step, double[] readings);
    }

    static <S> Rollout of(Dynamics<S> dynamics, S from, int steps, int branch, Rule rule) {
        S state = dynamics.copyOf(from);
        double[][] noise = new double[steps][];
        for (int step = 0; step < steps; step++) {
            noise[step] = rule.draws(step, dynamics.read(state));
            Dynamics.Step outcome = dynamics.step(state, noise[step]);
            if (outcome == Dynamics.Step.FAILED || (outcome == Dynamics.Step.ENDED && step < steps - 1)) {
                return new Rollout(
                        Arrays.copyOf(noise, step + 1), Double.NaN, new double[0], outcome == Dynamics.Step.ENDED);
            }
        }
        return new Rollout(noise, dynamics.severity(state, branch), dynamics.read(state), false);
    }

    /** Follows the control of a path in closed loop, so that both end together. Before that path begins, there is no noise. */
    static <S> Rollout along(
            Dynamics<S> dynamics, LinearisedPath path, S from, int steps, double stride, double beyond) {
        int lead = steps - path.length();
        double[] none = new double[dynamics.gaussians()];
        return of(
                dynamics,
                from,
                steps,
                path.branch(),
                (step, readings) -> step < lead ? none : path.control(step - lead, readings, stride, beyond));
    }

    boolean isComplete() {
        return !Double.isNaN(severity);
    }

    double norm() {
        return LinearisedPath.norm(noise);
    }
}
