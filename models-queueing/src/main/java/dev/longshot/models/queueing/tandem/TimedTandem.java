package dev.longshot.models.queueing.tandem;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;

/**
 * The tandem queue up to a horizon, one event a step. The k-th draw of each group belongs to the k-th customer, so that
 * a small shake makes a small change (Gobet and Liu, section 4.3).
 */
record TimedTandem(Network network, double horizon) implements Tandem, StochasticProcess<Clocks> {
    private static final int ARRIVALS = 0;
    private static final int FIRST_SERVICE = 1;
    private static final int SECOND_SERVICE = 2;

    @Override
    public Clocks newState() {
        return new Clocks();
    }

    @Override
    public void start(Clocks state, Noise noise) {
        state.first = network.startFirst();
        state.second = network.startSecond();
        state.time = 0;
        state.arrival = Clocks.UNSET;
        state.transfer = Clocks.UNSET;
        state.departure = Clocks.UNSET;
    }

    @Override
    public boolean step(Clocks state, Noise noise) {
        setClocks(state, noise);
        double next = Math.min(state.arrival, Math.min(state.transfer, state.departure));
        if (next > horizon) {
            state.time = horizon;
            return false;
        }
        state.time = next;
        if (next == state.arrival) {
            state.first++;
            state.arrival = Clocks.UNSET;
        } else if (next == state.transfer) {
            state.first--;
            state.second++;
            state.transfer = Clocks.UNSET;
        } else {
            state.second--;
            state.departure = Clocks.UNSET;
        }
        return true;
    }

    private void setClocks(Clocks state, Noise noise) {
        Rates rates = network.rates();
        if (state.arrival == Clocks.UNSET) {
            state.arrival = state.time + noise.group(ARRIVALS).exponential() / rates.arrival();
        }
        if (state.transfer == Clocks.UNSET && state.first > 0) {
            state.transfer = state.time + noise.group(FIRST_SERVICE).exponential() / rates.first();
        }
        if (state.departure == Clocks.UNSET && state.second > 0) {
            state.departure = state.time + noise.group(SECOND_SERVICE).exponential() / rates.second();
        }
    }

    @Override
    public void copy(Clocks from, Clocks to) {
        to.first = from.first;
        to.second = from.second;
        to.time = from.time;
        to.arrival = from.arrival;
        to.transfer = from.transfer;
        to.departure = from.departure;
    }

    @Override
    public double severity(Clocks state) {
        return network.target().severity(state.first, state.second);
    }

    @Override
    public List<String> observables() {
        return List.of("first", "second", "time");
    }

    @Override
    public double observe(Clocks state, int index) {
        return index == 0 ? state.first : index == 1 ? state.second : state.time;
    }

    @Override
    public List<String> groups() {
        return List.of("arrivals", "first-service", "second-service");
    }

    @Override
    public Optional<ImportanceFunction<Clocks>> importance(double threshold) {
        return Optional.of(new DeadlineGuide(network, horizon, Target.customers(threshold)));
    }
}
