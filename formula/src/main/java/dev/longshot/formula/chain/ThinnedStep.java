package dev.longshot.formula.chain;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;
import static dev.longshot.formula.state.StateFormulas.PATH_GOES_ON;
import static dev.longshot.formula.state.StateLayout.SEVERITY;
import static dev.longshot.formula.state.StateLayout.TIME;

import dev.longshot.api.Noise;
import dev.longshot.api.TimeVaryingChain;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One step of a chain whose rates change with time, by thinning: P. A. W. Lewis and G. S. Shedler, "Simulation of nonhomogeneous
 * Poisson processes by thinning", Naval Research Logistics Quarterly 26 (3), 403-413, 1979.
 *
 * <p>Candidates come at a rate that bounds the total rate in a window of time, and each is a jump with probability total / bound. A step
 * ends at a candidate, whether or not that is a jump.
 *
 * @param timed the parts of the step for rates that do not change
 */
record ThinnedStep(ChainStep.Timed timed, RateWindows windows) implements ChainStep {
    /** Under the change of measure, at least this many candidates are expected within the horizon, since no splitting divides a rare jump. */
    private static final double FORCED_CANDIDATES = 2;

    /** The wait has no memory, so a step may end after this many windows, and the run can count it against its limits. */
    private static final int MAX_WINDOWS = 100;

    @Override
    public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
        double selection = noise.uniform();
        double hazardLeft = noise.exponential();
        double acceptance = noise.uniform();
        double start = state[TIME];
        double leastRate = logRatio == null ? 0 : FORCED_CANDIDATES / timed.horizon();
        double length = windows.begin(state);
        for (int count = 0; count < MAX_WINDOWS && state[TIME] < windows.last(); count++) {
            double from = state[TIME];
            double end = windows.next(state, length);
            double bound = windows.totalBound(state);
            double rate = bound == 0 ? 0 : Math.max(bound, leastRate);
            double candidate = rate == 0 ? Double.POSITIVE_INFINITY : from + hazardLeft / rate;
            boolean hasCrossed = advance(state, Math.min(candidate, end));
            boolean isCandidate = !hasCrossed && candidate < end;
            if (logRatio != null && rate > bound) {
                logRatio.accept((rate - bound) * (state[TIME] - from) + (isCandidate ? Math.log(bound / rate) : 0));
            }
            if (isCandidate && acceptance * bound < windows.totalAt(state, candidate)) {
                state[TIME] = Math.max(RateWindows.EARLIEST, candidate);
                return fire(state, timed.select(state, selection, logRatio));
            } else if (isCandidate || hasCrossed) {
                return refresh(state);
            } else if (bound > 0 || end < windows.last() || Double.isFinite(timed.horizon())) {
                // This also finds a rate that has turned negative or undefined where no candidate fell.
                length = Math.max(2 * (end - from), windows.likelyWait(state, Math.nextDown(end)));
            }
            hazardLeft = Math.max(0, hazardLeft - rate * (end - from));
        }
        return waitFrom(state, start);
    }

    /** Does what {@link TimeVaryingChain#boundRates} does, but may change the state. */
    double boundRates(double[] state, double[] bounds) {
        double end = windows.next(state, windows.begin(state));
        for (int transition = 0; transition < bounds.length; transition++) {
            bounds[transition] = windows.bound(state, transition);
        }
        advance(state, end);
        return state[TIME];
    }

    /** Takes a transition or {@link TimeVaryingChain#NO_JUMP}, and returns false if the path has ended. */
    boolean jump(double[] state, int transition, double time) {
        double start = state[TIME];
        state[TIME] = Math.max(Math.max(RateWindows.EARLIEST, start), time);
        return transition == TimeVaryingChain.NO_JUMP ? waitFrom(state, start) : fire(state, transition);
    }

    /** Does what {@link TimeVaryingChain#integrateRates} does, but may change the state. */
    void integrateRates(double[] state, double[] integrals) {
        windows.rates().prepare(state);
        System.arraycopy(windows.integrals().of(state), 0, integrals, 0, integrals.length);
    }

    /** The clock then moves on by one double, since a hazard of the age {@code t - since} may be undefined at age 0. */
    private boolean fire(double[] state, int transition) {
        boolean goesOn = timed.jump(state, transition);
        if (goesOn && Math.nextUp(state[TIME]) < windows.last()) {
            double severity = state[SEVERITY];
            state[TIME] = Math.nextUp(state[TIME]);
            goesOn = timed.crossings() == null || refresh(state);
            state[SEVERITY] = Math.max(severity, state[SEVERITY]);
        }
        return goesOn;
    }

    /** Ends a step in which only the clock has moved. A path that would wait for ever ends at the time when it began to. */
    private boolean waitFrom(double[] state, double start) {
        boolean hasEnded = state[TIME] >= windows.last();
        state[TIME] = hasEnded && !Double.isFinite(timed.horizon()) ? start : state[TIME];
        return refresh(state) && !hasEnded;
    }

    /** Moves the clock to a time, or to a crossing before it, and says whether there was one. */
    private boolean advance(double[] state, double time) {
        CrossingFinder crossings = timed.crossings();
        boolean hasCrossed = crossings != null && crossings.advanceToCrossing(state, time);
        state[TIME] = hasCrossed ? state[TIME] : time;
        return hasCrossed;
    }

    private boolean refresh(double[] state) {
        return timed.refresh().run(state, NO_CHOICE) == PATH_GOES_ON;
    }
}
