package dev.longshot.algorithms.importance.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows the variance that one step gives to one variable, and notes when it peaks. The likeliest path puts its noise
 * there, so no path to another time shows how likely the event is after a peak.
 */
final class NoisePeaks {
    /** A peak stands out from the variance before and after it by this factor. */
    private static final double PROMINENCE = 1.1;

    /** Values that differ by no more than this factor are equal but for rounding. */
    private static final double EQUAL = 1 + 1e-6;

    private static final int MAX_PEAKS = 100;

    /** The time is that after the step. */
    private record Peak(int time, double variance) {}

    private final List<Peak> peaks = new ArrayList<>();
    private boolean isRising = true;

    /** The highest point while the variance rises, and the lowest while it falls. */
    private Peak extreme = new Peak(0, 0);

    /** Returns the times of the highest peaks of any variable, on the path without noise. A plateau peaks at its end. */
    static <S> NavigableSet<Integer> of(Dynamics<S> dynamics, int lastTime) {
        S state = dynamics.start();
        S before = dynamics.start();
        S pushed = dynamics.start();
        List<NoisePeaks> variables = Stream.generate(NoisePeaks::new)
                .limit(dynamics.variables(state).length)
                .toList();
        double[] draws = new double[dynamics.gaussians()];
        Dynamics.Step last = Dynamics.Step.GOES_ON;
        for (int time = 1; time <= lastTime && last == Dynamics.Step.GOES_ON; time++) {
            dynamics.copy(state, before);
            last = dynamics.step(state, draws);
            double[] plain = dynamics.variables(state);
            double[] variances = new double[plain.length];
            for (int draw = 0; draw < draws.length; draw++) {
                dynamics.copy(before, pushed);
                draws[draw] = 1;
                double[] moved =
                        dynamics.step(pushed, draws) == Dynamics.Step.FAILED ? plain : dynamics.variables(pushed);
                draws[draw] = 0;
                for (int variable = 0; variable < plain.length; variable++) {
                    variances[variable] += Math.pow(moved[variable] - plain[variable], 2);
                }
            }
            for (int variable = 0; variable < plain.length; variable++) {
                variables.get(variable).add(new Peak(time, variances[variable]));
            }
        }
        return variables.stream().flatMap(NoisePeaks::highest).collect(Collectors.toCollection(TreeSet::new));
    }

    private void add(Peak point) {
        if (isRising ? point.variance() * EQUAL >= extreme.variance() : point.variance() < extreme.variance()) {
            extreme = point;
        } else if (isRising && point.variance() * PROMINENCE < extreme.variance()) {
            peaks.add(extreme);
            isRising = false;
            extreme = point;
        } else if (!isRising && point.variance() > extreme.variance() * PROMINENCE) {
            isRising = true;
            extreme = point;
        }
    }

    private Stream<Integer> highest() {
        return peaks.stream()
                .sorted(Comparator.comparingDouble(Peak::variance).reversed())
                .limit(MAX_PEAKS)
                .map(Peak::time);
    }
}
