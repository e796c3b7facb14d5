package dev.longshot.models.queueing.tandem;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The jump chain of the tandem queue, until both queues are empty. Each step picks one of the possible moves with a
 * probability proportional to its rate. It does so with bit arithmetic, since a branch on a random draw would be
 * mispredicted.
 */
@SuppressWarnings("ArrayRecordComponent") // The compiler can treat the fields of a record as constants.
record TandemJumpChain(
        TandemNetwork network, long[] cuts, int tiltThreshold, OverflowImportance tiltImportance, TandemTilt tilt)
        implements TandemProcess,
                StochasticProcess<TandemJumpChain.State>,
                ChangeOfMeasure<TandemJumpChain.State>,
                Transitions<TandemJumpChain.State> {
    static final class State {
        private int first;
        private int second;

        /** Has bit 0 set if the first server is busy, and bit 1 if the second is. */
        private int busyPattern() {
            return (-first >>> 31) | (-second >>> 31) << 1;
        }
    }

    private static final int BUSY_PATTERNS = 4;

    /** Takes the threshold for which the change of measure is built. */
    TandemJumpChain(TandemNetwork network, int tiltThreshold) {
        this(network, tiltThreshold, OverflowImportance.of(network, tiltThreshold));
    }

    private TandemJumpChain(TandemNetwork network, int tiltThreshold, OverflowImportance tiltImportance) {
        this(
                network,
                cutsFor(network.rates()),
                tiltThreshold,
                tiltImportance,
                new TandemTilt(network.rates(), tiltImportance, tiltThreshold));
    }

    /**
     * Returns two cuts for each pattern of busy servers. A uniform below the first gives an arrival, one between them a
     * transfer, and any other a departure. They are stored as bits, since positive doubles sort as their bits do.
     */
    private static long[] cutsFor(TandemRates rates) {
        long[] cuts = new long[2 * BUSY_PATTERNS];
        for (int busy = 0; busy < BUSY_PATTERNS; busy++) {
            double withoutDeparture = rates.arrival() + (busy & 1) * rates.first();
            double total = withoutDeparture + (busy >> 1) * rates.second();
            cuts[busy] = Double.doubleToRawLongBits(rates.arrival() / total);
            cuts[BUSY_PATTERNS + busy] = Double.doubleToRawLongBits(withoutDeparture / total);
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
        // The mask lets the compiler drop the bounds checks.
        int busy = state.busyPattern() & (BUSY_PATTERNS - 1);
        return move(
                state, (int) ((uniform - cuts[busy]) >>> 63), (int) ((uniform - cuts[BUSY_PATTERNS + busy]) >>> 63));
    }

    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        int move = tilt.drawMove(state.first, state.second, noise.uniform(), logRatio);
        return move(state, move >> 1, (move + 1) >> 1);
    }

    /** Takes two bits: both are set for an arrival, the second alone for a transfer, and neither for a departure. */
    private static boolean move(State state, int arrival, int noDeparture) {
        state.first += 2 * arrival - noDeparture;
        state.second += 2 * noDeparture - arrival - 1;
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
        int customers = TandemTarget.customers(threshold);
        OverflowImportance importance =
                customers == tiltThreshold ? tiltImportance : OverflowImportance.of(network, customers);
        return Optional.of(state -> importance.logProbability(state.first, state.second));
    }

    @Override
    public List<String> transitionNames() {
        return TandemRates.MOVES;
    }

    @Override
    public void rates(State state, double[] rates) {
        network.rates().write(state.first, state.second, rates);
    }

    @Override
    public boolean jump(State state, int transition, double time) {
        return move(state, transition == TandemRates.ARRIVAL ? 1 : 0, transition == TandemRates.DEPARTURE ? 0 : 1);
    }

    @Override
    public double[] key(State state) {
        return new double[] {state.first, state.second};
    }

    @Override
    public void restore(State state, double[] key) {
        state.first = (int) key[0];
        state.second = (int) key[1];
    }
}
