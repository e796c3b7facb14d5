package dev.longshot.models.queueing.tandem;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** The jump chain of the tandem queue, until both queues are empty. A step has no branch to mispredict. */
final class TandemChain implements Tandem, StochasticProcess<TandemChain.State>, ChangeOfMeasure<TandemChain.State> {
    static final class State {
        private int first;
        private int second;

        /** Has bit 0 set if the first server is busy, and bit 1 if the second is. */
        private int busy() {
            return (-first >>> 31) | (-second >>> 31) << 1;
        }
    }

    private static final int PATTERNS = 4;
    private static final int MOVES = 3;

    private final Network network;
    private final Target target;
    private final long[] cuts;
    private final long[] tiltedCuts;
    private final double[] logRatios = new double[PATTERNS * MOVES];

    TandemChain(Network network) {
        this.network = network;
        this.target = network.target();
        Rates tilted = network.rates().swappedFor(target);
        this.cuts = cuts(network.rates());
        this.tiltedCuts = cuts(tilted);
        for (int busy = 0; busy < PATTERNS; busy++) {
            for (int move = 0; move < MOVES; move++) {
                logRatios[MOVES * busy + move] =
                        Math.log(chances(network.rates(), busy)[move] / chances(tilted, busy)[move]);
            }
        }
    }

    /** Returns the probabilities of an arrival, a transfer and a departure. */
    private static double[] chances(Rates rates, int busy) {
        double transfer = (busy & 1) * rates.first();
        double departure = (busy >> 1) * rates.second();
        double total = rates.arrival() + transfer + departure;
        return new double[] {rates.arrival() / total, transfer / total, departure / total};
    }

    /** Returns where a uniform passes from one move to the next, as bits: positive doubles sort as their bits do. */
    private static long[] cuts(Rates rates) {
        long[] cuts = new long[2 * PATTERNS];
        for (int busy = 0; busy < PATTERNS; busy++) {
            double[] chances = chances(rates, busy);
            cuts[2 * busy] = Double.doubleToRawLongBits(chances[0]);
            cuts[2 * busy + 1] = Double.doubleToRawLongBits(chances[2] == 0 ? 1 : chances[0] + chances[1]);
        }
        return cuts;
    }

    @Override
    public Network network() {
        return network;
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
        move(state, cuts, noise);
        return (state.first | state.second) != 0;
    }

    @Override
    public boolean tiltedStep(State state, Noise noise, DoubleConsumer logRatio) {
        int busy = state.busy();
        logRatio.accept(logRatios[MOVES * busy + move(state, tiltedCuts, noise)]);
        return (state.first | state.second) != 0;
    }

    /** Returns 0 for an arrival, 1 for a transfer and 2 for a departure. */
    private static int move(State state, long[] cuts, Noise noise) {
        long uniform = Double.doubleToRawLongBits(noise.uniform());
        int busy = state.busy();
        int arrives = (int) ((uniform - cuts[2 * busy]) >>> 63);
        int stays = (int) ((uniform - cuts[2 * busy + 1]) >>> 63);
        state.first += 2 * arrives - stays;
        state.second += 2 * stays - arrives - 1;
        return 2 - arrives - stays;
    }

    @Override
    public void copy(State from, State to) {
        to.first = from.first;
        to.second = from.second;
    }

    @Override
    public double severity(State state) {
        return target.severity(state.first, state.second);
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
        OverflowGuide guide = OverflowGuide.of(network, Target.customers(threshold));
        return Optional.of(state -> guide.logChance(state.first, state.second));
    }
}
