package dev.longshot.algorithms.importance.steering;

import java.util.List;

/**
 * All that is needed to steer paths. With no approach, they are plain.
 *
 * @param gaussians the draws of a step that are shifted
 * @param stopRate the chance that a plain path is stopped in one step, other than by the horizon
 * @param exponent the chances that the approaches give are raised to this power, which makes up for what a linear model leaves out
 */
public record SteeringPlan(int gaussians, double stopRate, double exponent, List<Approach> approaches) {
    public SteeringPlan withExponent(double other) {
        return new SteeringPlan(gaussians, stopRate, other, approaches);
    }
}
