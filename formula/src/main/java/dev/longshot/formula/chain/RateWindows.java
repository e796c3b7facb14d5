package dev.longshot.formula.chain;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;
import static dev.longshot.formula.state.StateLayout.TIME;

import dev.longshot.formula.enclosure.Enclosure;
import dev.longshot.formula.enclosure.TimeEnclosures;

/**
 * Bounds the rates of a chain over windows of time. The bounds come from interval arithmetic, so no spike is overlooked, and a
 * window's length decides only the speed.
 *
 * @param timed the parts of a step, which compute the rates at one time
 * @param rates encloses each transition's rate, which is 0 where its guard fails
 */
record RateWindows(ChainStep.Timed timed, TimeEnclosures rates, RateIntegrals integrals) {
    /** Rates are not read before this, since one may be infinite at 0 itself, as a Weibull hazard can be. */
    static final double EARLIEST = 1e-300;

    private static final double LATEST = 1e300;

    /** A rate is steady in a window if its least value is this share of its greatest. */
    private static final double STEADY = 0.8;

    /** A window whose total rate is not steady may expect this many rejected candidates. */
    private static final double FEW_REJECTIONS = 0.1;

    /**
     * Under a change of measure any rate may matter, however small. So each is steady in a window, or its rejections there are this share of its
     * integral. If that is unknown, the window is this share of the time.
     */
    private static final double FINE_SHARE = 1.0 / 32;

    /** Returns the time at which a path ends if nothing else ends it. */
    double last() {
        return Math.min(timed.horizon(), LATEST);
    }

    /** Reads the variables, and returns a good length for the first window. Call it after every jump. */
    double begin(double[] state) {
        rates.prepare(state);
        return likelyWait(state, state[TIME]);
    }

    /** Returns a length of window in which a jump is likely at the rate of this time. It throws if a rate is invalid then. */
    double likelyWait(double[] state, double time) {
        return Math.min(2 / totalAt(state, time), span(time));
    }

    /**
     * Finds a window from the state's time on, and returns its end, which is excluded. {@link #bound} then holds for it.
     *
     * @param longest its greatest length, unless nothing can happen any more
     */
    double next(double[] state, double longest) {
        double from = state[TIME];
        double[] scales = integrals.of(state);
        for (double length = longest; ; length /= 2) {
            double end =
                    Math.max(Math.nextUp(from), length >= last() - from ? last() : Math.min(last(), from + length));
            length = Math.min(length, end - from);
            Enclosure total = enclose(state, from, end);
            if (total.high() == 0) {
                return endOfSilence(state, end);
            } else if (end == Math.nextUp(from)) {
                // One instant can have no bound only if its rate is invalid, and that throws.
                rates.setToPoint(state, ratesAt(state, from));
                return end;
            } else if (hasFewRejections(total, length) && suitsEachRate(state, length, scales)) {
                return end;
            }
        }
    }

    /** Returns the bound of one rate in the window that was found last. */
    double bound(double[] state, int transition) {
        return rates.enclosure(state, transition).high();
    }

    /** Returns the sum of those bounds. */
    double totalBound(double[] state) {
        return rates.sum(state).high();
    }

    /** Returns the total rate at a time, and leaves the definitions as they are then. It throws if a rate is invalid. */
    double totalAt(double[] state, double time) {
        double now = state[TIME];
        state[TIME] = Math.max(EARLIEST, time);
        timed.refresh().run(state, NO_CHOICE);
        timed.selector().select(state, 0);
        state[TIME] = now;
        return state[timed.totalRateSlot()];
    }

    /** Lengthens a window in which every rate is 0 to the end of the path, if they stay so. */
    private double endOfSilence(double[] state, double end) {
        if (enclose(state, state[TIME], last()).high() == 0) {
            return last();
        }
        enclose(state, state[TIME], end);
        return end;
    }

    private double[] ratesAt(double[] state, double time) {
        double[] values = new double[rates.count()];
        double now = state[TIME];
        totalAt(state, time);
        state[TIME] = Math.max(EARLIEST, time);
        timed.selector().rates(state, values);
        state[TIME] = now;
        return values;
    }

    /** Returns the scale of time: the horizon, or else the time so far. */
    private double span(double time) {
        return Double.isFinite(timed.horizon()) ? timed.horizon() : Math.max(1, time);
    }

    private Enclosure enclose(double[] state, double from, double end) {
        rates.enclose(state, Math.max(EARLIEST, from), Math.max(EARLIEST, Math.nextDown(end)));
        return rates.sum(state);
    }

    private boolean suitsEachRate(double[] state, double length, double[] scales) {
        for (int transition = 0; transition < scales.length; transition++) {
            Enclosure rate = rates.enclosure(state, transition);
            boolean isFine = Double.isFinite(scales[transition])
                    ? (rate.high() - rate.low()) * length <= FINE_SHARE * scales[transition]
                    : length <= FINE_SHARE * span(state[TIME]);
            if (!isFine && !isSteady(rate)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasFewRejections(Enclosure total, double length) {
        return Double.isFinite(total.high())
                && (isSteady(total) || (total.high() - total.low()) * length <= FEW_REJECTIONS);
    }

    private static boolean isSteady(Enclosure rate) {
        return rate.low() >= STEADY * rate.high();
    }
}
