package dev.longshot.algorithms.importance.paths;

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

    private static final int MAX_PEAKS = 100;

    private NoisePeaks() {}

    /** Returns the times of the highest peaks of any variable, on the path without noise. A plateau peaks at its end. */
    static <S> NavigableSet<Integer> of(Dynamics<S> dynamics, int lastTime) {
        S state = dynamics.start();
        S before = dynamics.start();
        S pushed = dynamics.start();
        List<SeriesPeaks> variables = Stream.generate(() -> new SeriesPeaks(PROMINENCE))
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
                variables.get(variable).add(time, variances[variable]);
            }
        }
        return variables.stream()
                .flatMap(peaks -> peaks.highestFirst().limit(MAX_PEAKS))
                .map(SeriesPeaks.Peak::lastTime)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
