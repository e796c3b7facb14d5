package dev.longshot.models.queueing.tandem;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** The jump chain of the tandem queue, until both queues are empty. A step has no branch to mispredict. */
@SuppressWarnings("ArrayRecordComponent") // The compiler can treat the fields of a record as constants.
record TandemChain(Network network, long[] cuts, int aim, OverflowGuide guide, Tilt tilt)
        implements Tandem, StochasticProcess<TandemChain.State>, ChangeOfMeasure<TandemChain.State> {
    static final class State {
        private int first;
        private int second;

        /** Has bit 0 set if the first server is busy, and bit 1 if the second is. */
        private int busy() {
            return (-first >>> 31) | (-second >>> 31) << 1;
        }
    }

    private static final int PATTERNS = 4;

    /** Takes the threshold toward which a tilted step leans. */
    TandemChain(Network network, int aim) {
        this(network, aim, OverflowGuide.of(network, aim));
    }

    private TandemChain(Network network, int aim, OverflowGuide guide) {
        this(network, cuts(network.rates()), aim, guide, new Tilt(network.rates(), guide, aim));
    }

    /** Returns where a uniform passes from one move to the next, as bits: positive doubles sort as their bits do. */
    private static long[] cuts(Rates rates) {
        long[] cuts = new long[2 * PATTERNS];
        for (int busy = 0; busy < PATTERNS; busy++) {
            double staying = rates.arrival() + (busy & 1) * rates.first();
            double total = staying + (busy >> 1) * rates.second();
            cuts[busy] = Double.doubleToRawLongBits(rates.arrival() / total);
            cuts[PATTERNS + busy] = Double.doubleToRawLongBits(staying / total);
        }
        return cuts;
    }

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.first = network.startFirst();
        state.second = network.startSecond();
    }

    @Override
    public boolean step(State state, Noise noise) {
        long uniform = Double.doubleToRawLongBits(noise.uniform());
        // The mask spares the checks of the index.
        int busy = state.busy() & (PATTERNS - 1);
        return move(state, (int) ((uniform - cuts[busy]) >>> 63), (int) ((uniform - cuts[PATTERNS + busy]) >>> 63));
    }

    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        int move = tilt.draw(state.first, state.second, noise.uniform(), logRatio);
        return move(state, move >> 1, (move + 1) >> 1);
    }

    /** Takes two bits: both are set for an arrival, the second alone for a transfer, and neither for a departure. */
    private static boolean move(State state, int arrives, int stays) {
        state.first += 2 * arrives - stays;
        state.second += 2 * stays - arrives - 1;
        return (state.first | state.second) != 0;
    }

    @Override
    public void copy(State from, State to) {
        to.first = from.first;
        to.second = from.second;
    }

    @Override
    public double severity(State state) {
        return network.target().severity(state.first, state.second);
    }

    @Override
    public List<String> observables() {
        return List.of("first", "second");
    }

    @Override
    public double observe(State state, int index) {
        return index == 0 ? state.first : state.second;
    }

    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        if (!network.rates().isStable()) {
            return Optional.empty();
        }
        int customers = Target.customers(threshold);
        OverflowGuide toThreshold = customers == aim ? guide : OverflowGuide.of(network, customers);
        return Optional.of(state -> toThreshold.logChance(state.first, state.second));
    }
}
