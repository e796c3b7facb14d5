package dev.longshot.models.queueing.tandem;

import dev.longshot.api.ImportanceFunction;

/**
 * Chernoff's bound on the chance of reaching the target in the time left, with arrivals, transfers and departures as
 * Poisson counts. A clock that is set adds one sure event, and counts on from when it rings.
 */
final class DeadlineGuide implements ImportanceFunction<Clocks> {
    /** Keeps the bound finite when no time is left. */
    private static final double LEAST_MEAN = 1e-6;

    private static final int ASCENTS = 3;

    private final Rates rates;
    private final Target target;
    private final double horizon;
    private final int threshold;
    private final OverflowGuide unhurried;

    DeadlineGuide(Network network, double horizon, int threshold) {
        this.rates = network.rates();
        this.target = network.target();
        this.horizon = horizon;
        this.threshold = threshold;
        this.unhurried = target != Target.TOTAL ? OverflowGuide.of(network, threshold) : (first, second) -> 0;
    }

    @Override
    public double score(Clocks state) {
        double arrivals = mean(rates.arrival(), state.arrival, state.time);
        double transfers = mean(rates.first(), state.transfer, state.time);
        double departures = mean(rates.second(), state.departure, state.time);
        int first = state.first + sure(state.arrival) - sure(state.transfer);
        int second = state.second + sure(state.transfer) - sure(state.departure);
        if (target == Target.TOTAL) {
            return Math.max(
                    oneQueue(threshold - first, arrivals, transfers, rates.first()),
                    oneQueue(threshold - first - second, arrivals, departures, rates.second()));
        }
        double hurried =
                bothQueues(target.firstGoal(threshold) - first, threshold - second, arrivals, transfers, departures);
        return Math.min(hurried, unhurried.logChance(state.first, state.second));
    }

    private double mean(double rate, double clock, double now) {
        return Math.max(LEAST_MEAN, rate * (horizon - (clock == Clocks.UNSET ? now : clock)));
    }

    private int sure(double clock) {
        return clock <= horizon ? 1 : 0;
    }

    /** With time to spare, the tilt is that of an endless horizon. */
    private double oneQueue(int missing, double in, double out, double serviceRate) {
        double z = Math.max(tilt(missing, in, out), Math.max(1, serviceRate / rates.arrival()));
        return in * (z - 1) + out * (1 / z - 1) - missing * Math.log(z);
    }

    /** Improves the tilts u and w of the two queues in turn. With time to spare there is no bound. */
    private double bothQueues(
            int firstMissing, int secondMissing, double arrivals, double transfers, double departures) {
        double u = Math.max(1, tilt(firstMissing + secondMissing, arrivals, departures));
        double w = u;
        for (int i = 0; i < ASCENTS; i++) {
            w = Math.max(1, tilt(secondMissing, transfers / u, departures));
            u = Math.max(1, tilt(firstMissing, arrivals, transfers * w));
        }
        if (rates.arrival() * (u - 1) + rates.first() * (w / u - 1) + rates.second() * (1 / w - 1) < 0) {
            return 0;
        }
        return arrivals * (u - 1)
                + transfers * (w / u - 1)
                + departures * (1 / w - 1)
                - firstMissing * Math.log(u)
                - secondMissing * Math.log(w);
    }

    /** Returns the z for which in z - out / z is the gain needed. */
    private static double tilt(double gain, double in, double out) {
        return (gain + Math.sqrt(gain * gain + 4 * in * out)) / (2 * in);
    }
}
