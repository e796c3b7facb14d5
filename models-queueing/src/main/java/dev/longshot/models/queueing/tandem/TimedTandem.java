package dev.longshot.models.queueing.tandem;

import static dev.longshot.models.queueing.tandem.TimedTandemState.UNDRAWN;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import java.util.List;
import java.util.Optional;

/**
 * The tandem queue in continuous time up to a horizon, one move a step.
 *
 * <p>The k-th draw of each group belongs to the k-th customer, so that shaking with a small force changes the path only
 * a little. This follows section 4.3 of Gobet and Liu, "Rare event simulation using reversible shaking
 * transformations", SIAM Journal on Scientific Computing 37(5), 2015, as numbered in the preprint hal-01058748v1.
 */
record TimedTandem(TandemNetwork network, double horizon)
        implements TandemProcess, StochasticProcess<TimedTandemState>, Transitions<TimedTandemState> {
    private static final int ARRIVAL_GROUP = 0;
    private static final int FIRST_SERVICE_GROUP = 1;
    private static final int SECOND_SERVICE_GROUP = 2;

    @Override
    public TimedTandemState newState() {
        return new TimedTandemState();
    }

    @Override
    public void start(TimedTandemState state, Noise noise) {
        place(state, network.startFirst(), network.startSecond(), 0);
    }

    @Override
    public boolean step(TimedTandemState state, Noise noise) {
        drawMissingTimes(state, noise);
        double next = Math.min(state.nextArrival, Math.min(state.nextTransfer, state.nextDeparture));
        if (next > horizon) {
            state.time = horizon;
            return false;
        }
        state.time = next;
        if (next == state.nextArrival) {
            state.first++;
            state.nextArrival = UNDRAWN;
        } else if (next == state.nextTransfer) {
            state.first--;
            state.second++;
            state.nextTransfer = UNDRAWN;
        } else {
            state.second--;
            state.nextDeparture = UNDRAWN;
        }
        return true;
    }

    private void drawMissingTimes(TimedTandemState state, Noise noise) {
        TandemRates rates = network.rates();
        if (state.nextArrival == UNDRAWN) {
            state.nextArrival = state.time + noise.group(ARRIVAL_GROUP).exponential() / rates.arrival();
        }
        if (state.nextTransfer == UNDRAWN && state.first > 0) {
            state.nextTransfer = state.time + noise.group(FIRST_SERVICE_GROUP).exponential() / rates.first();
        }
        if (state.nextDeparture == UNDRAWN && state.second > 0) {
            state.nextDeparture = state.time + noise.group(SECOND_SERVICE_GROUP).exponential() / rates.second();
        }
    }

    @Override
    public void copy(TimedTandemState from, TimedTandemState to) {
        to.first = from.first;
        to.second = from.second;
        to.time = from.time;
        to.nextArrival = from.nextArrival;
        to.nextTransfer = from.nextTransfer;
        to.nextDeparture = from.nextDeparture;
    }

    @Override
    public double severity(TimedTandemState state) {
        return network.target().severity(state.first, state.second);
    }

    @Override
    public List<String> observables() {
        return List.of("first", "second", "time");
    }

    @Override
    public double observe(TimedTandemState state, int index) {
        return index == 0 ? state.first : index == 1 ? state.second : state.time;
    }

    @Override
    public List<String> groups() {
        return List.of("arrivals", "first-service", "second-service");
    }

    @Override
    public Optional<ImportanceFunction<TimedTandemState>> importance(double threshold) {
        return Optional.of(new ChernoffImportance(network, horizon, TandemTarget.customers(threshold)));
    }

    @Override
    public List<String> transitionNames() {
        return TandemRates.MOVES;
    }

    @Override
    public void rates(TimedTandemState state, double[] rates) {
        network.rates().write(state.first, state.second, rates);
    }

    @Override
    public boolean jump(TimedTandemState state, int transition, double time) {
        int arrivals = transition == TandemRates.ARRIVAL ? 1 : 0;
        int transfers = transition == TandemRates.TRANSFER ? 1 : 0;
        int departures = transition == TandemRates.DEPARTURE ? 1 : 0;
        place(state, state.first + arrivals - transfers, state.second + transfers - departures, time);
        return true;
    }

    @Override
    public double[] key(TimedTandemState state) {
        return new double[] {state.first, state.second};
    }

    @Override
    public void restore(TimedTandemState state, double[] key) {
        place(state, (int) key[0], (int) key[1], 0);
    }

    /** Forgets the times that were drawn, which is sound since they have no memory. */
    private static void place(TimedTandemState state, int first, int second, double time) {
        state.first = first;
        state.second = second;
        state.time = time;
        state.nextArrival = UNDRAWN;
        state.nextTransfer = UNDRAWN;
        state.nextDeparture = UNDRAWN;
    }
}
