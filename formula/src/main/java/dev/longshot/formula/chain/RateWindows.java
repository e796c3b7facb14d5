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
record RateWindows(ChainStep.Timed timed, TimeEnclosures rates) {
    /** Rates are not read before this, since one may be infinite at 0 itself, as a Weibull hazard can be. */
    static final double EARLIEST = 1e-300;

    private static final double LATEST = 1e300;

    /** A rate is steady in a window if its least value is this share of its greatest. */
    private static final double STEADY = 0.8;

    /** A window whose total rate is not steady may expect this many rejected candidates. */
    private static final double FEW_REJECTIONS = 0.1;

    /** Under a change of measure any rate may matter, however small. So each is steady, or the window is this share of the horizon. */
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
        double rejections = allowedRejections(state, from);
        for (double length = longest; ; length /= 2) {
            double end =
                    Math.max(Math.nextUp(from), length >= last() - from ? last() : Math.min(last(), from + length));
            length = Math.min(length, end - from);
            Enclosure total = enclose(state, from, end);
            if (total.high() == 0) {
                if (end == last() || enclose(state, from, last()).high() == 0) {
                    return last();
                }
                enclose(state, from, end);
                return end;
            } else if (end == Math.nextUp(from)) {
                // One instant can have no bound only if its rate is invalid, and that throws.
                rates.setToPoint(state, ratesAt(state, from));
                return end;
            }
            boolean isTight = isSteady(total) || (total.high() - total.low()) * length <= rejections;
            if (Double.isFinite(total.high())
                    && isTight
                    && (length <= FINE_SHARE * span(from) || areAllSteady(state))) {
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

    /** A rate that is infinite at 0 has very loose bounds at first. Their rejections must be few beside its jumps, however rare those are. */
    private double allowedRejections(double[] state, double from) {
        double soon = FINE_SHARE * span(from);
        double rate = from < soon ? enclose(state, soon, Math.nextUp(soon)).high() : 0;
        return rate > 0 ? Math.min(FEW_REJECTIONS, FINE_SHARE * soon * rate) : FEW_REJECTIONS;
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

    private boolean areAllSteady(double[] state) {
        for (int transition = 0; transition < rates.count(); transition++) {
            if (!isSteady(rates.enclosure(state, transition))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSteady(Enclosure rate) {
        return rate.low() >= STEADY * rate.high();
    }
}
