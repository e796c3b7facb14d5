package dev.longshot.algorithms.importance.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A path that nothing steers, from whose states the likeliest paths set out. It is the one on which every Gaussian is 0. If
 * that is stopped sooner than plain paths are, it is a long one of those.
 */
final class BasePath<S> {
    private static final int MAX_STATES = 4096;

    /** The path is followed for this multiple of the longest plain one. */
    private static final int LENGTHS = 4;

    /** At a peak, the margin of a branch is less by this factor than before and after it. */
    private static final double PROMINENCE = 1.01;

    private final Dynamics<S> dynamics;
    private final boolean isNoisy;
    private final int spacing;
    private final List<S> states = new ArrayList<>();
    private final double[] severities;
    private final List<SeriesPeaks> branchPeaks;
    private final boolean hasEnded;

    private BasePath(Dynamics<S> dynamics, int limit, boolean isNoisy) {
        this.dynamics = dynamics;
        this.isNoisy = isNoisy;
        this.spacing = 1 + limit / MAX_STATES;
        this.branchPeaks = Stream.generate(() -> new SeriesPeaks(PROMINENCE))
                .limit(isNoisy ? 0 : dynamics.branches())
                .toList();
        DoubleStream.Builder seen = DoubleStream.builder();
        double[] draws = new double[dynamics.gaussians()];
        S state = dynamics.start();
        Dynamics.Step last = Dynamics.Step.GOES_ON;
        for (int time = 0; last != Dynamics.Step.FAILED; time++) {
            double severity = dynamics.severity(state, Dynamics.WHOLE_EVENT);
            seen.add(severity);
            notePeaks(time, state);
            if (time % spacing == 0) {
                states.add(dynamics.copyOf(state));
            }
            if (last == Dynamics.Step.ENDED || time == limit || severity >= dynamics.threshold()) {
                break;
            }
            dynamics.noise().gaussians(draws, 0, isNoisy ? draws.length : 0);
            last = dynamics.step(state, draws);
        }
        this.severities = seen.build().toArray();
        this.hasEnded = last == Dynamics.Step.ENDED;
    }

    private void notePeaks(int time, S state) {
        if (!branchPeaks.isEmpty()) {
            double[] branches = dynamics.branchSeverities(state);
            for (int branch = 0; branch < branches.length; branch++) {
                branchPeaks.get(branch).add(time, 1 / (dynamics.threshold() - branches[branch]));
            }
        }
    }

    static <S> BasePath<S> of(Dynamics<S> dynamics, PlainPaths plain) {
        int limit = Math.min(PlainPaths.MAX_LENGTH, LENGTHS * plain.longest());
        BasePath<S> longest = new BasePath<>(dynamics, limit, false);
        if (longest.length() < plain.longest() && !longest.reachesEvent()) {
            for (int path = 0; path < plain.lengths().size(); path++) {
                BasePath<S> noisy = new BasePath<>(dynamics, limit, true);
                longest = noisy.length() > longest.length() && !noisy.reachesEvent() ? noisy : longest;
            }
        }
        return longest;
    }

    /** Returns the number of its steps. It can be followed on from any earlier time. */
    int length() {
        return severities.length - 1;
    }

    boolean isNoisy() {
        return isNoisy;
    }

    boolean hasEnded() {
        return hasEnded;
    }

    boolean reachesEvent() {
        return highestSeverity() >= dynamics.threshold();
    }

    /** Returns a new state, at a time before its length. A noisy path has no noise since the last state that was kept. */
    S at(int time) {
        S kept = states.get(time / spacing);
        S state = dynamics.copyOf(kept);
        double[] none = new double[dynamics.gaussians()];
        for (int step = 0; step < time % spacing; step++) {
            if (dynamics.step(state, none) != Dynamics.Step.GOES_ON) {
                return dynamics.copyOf(kept);
            }
        }
        return state;
    }

    double highestSeverity() {
        return Arrays.stream(severities).max().orElseThrow();
    }

    /**
     * Returns the times of a branch's highest peaks; none if the path cannot tell. A condition on the time makes a plateau, and
     * may hold only in its middle or at one end.
     */
    IntStream peakTimes(int branch, int maxPeaks) {
        return branch == Dynamics.WHOLE_EVENT || isNoisy
                ? IntStream.empty()
                : branchPeaks
                        .get(branch)
                        .highestFirst()
                        .limit(maxPeaks)
                        .flatMapToInt(peak -> IntStream.of(
                                peak.firstTime(), (peak.firstTime() + peak.lastTime()) >>> 1, peak.lastTime()))
                        .filter(time -> time > 0)
                        .distinct();
    }

    /** Returns the last time in a range at which the severity is highest; the end of the range if the path cannot tell. */
    int peakTime(int first, int last) {
        int peak = Math.min(last, length());
        for (int time = peak; time >= first; time--) {
            peak = severities[time] > severities[peak] ? time : peak;
        }
        return peak < first || isNoisy ? last : peak;
    }
}
