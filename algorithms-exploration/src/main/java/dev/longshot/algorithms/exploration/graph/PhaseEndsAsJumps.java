package dev.longshot.algorithms.exploration.graph;

import dev.longshot.api.PhasedChain;
import dev.longshot.api.Transitions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows an explorer the end of a phase as one more transition, the last. Its rate is one over the length of the phase,
 * which serves only to put the states in order.
 */
public final class PhaseEndsAsJumps<S> implements Transitions<S> {
    private final PhasedChain<S> chain;
    private final Transitions<S> within;
    private final double[] ratesWithin;
    private final List<Double> lengths;

    /** Makes a view for one thread. */
    public PhaseEndsAsJumps(PhasedChain<S> chain) {
        this.chain = chain;
        this.within = chain.transitions();
        this.ratesWithin = new double[within.transitionNames().size()];
        List<Double> ends = chain.phaseEnds();
        this.lengths = IntStream.range(0, ends.size())
                .mapToObj(phase -> ends.get(phase) - (phase == 0 ? 0 : ends.get(phase - 1)))
                .toList();
        if (!lengths.stream().allMatch(length -> length > 0 && Double.isFinite(length))) {
            throw new IllegalStateException("the phases must end at rising times above 0, not at " + ends);
        }
    }

    /** Returns the length of each phase that ends. A random start comes before them, as a phase of length 0. */
    List<Double> lengths(S start) {
        return chain.phase(start) < 0
                ? Stream.concat(Stream.of(0.0), lengths.stream()).toList()
                : lengths;
    }

    @Override
    public List<String> transitionNames() {
        return Stream.concat(within.transitionNames().stream(), Stream.of("the end of the phase"))
                .toList();
    }

    @Override
    public void rates(S state, double[] rates) {
        within.rates(state, ratesWithin);
        System.arraycopy(ratesWithin, 0, rates, 0, ratesWithin.length);
        int phase = chain.phase(state);
        rates[ratesWithin.length] = phase >= 0 && phase < lengths.size() ? Math.min(1e100, 1 / lengths.get(phase)) : 0;
    }

    @Override
    public boolean jump(S state, int transition, double time) {
        return transition < ratesWithin.length ? within.jump(state, transition, time) : chain.endPhase(state);
    }

    @Override
    public double[] key(S state) {
        return within.key(state);
    }

    @Override
    public void restore(S state, double[] key) {
        within.restore(state, key);
    }

    @Override
    public boolean isDiscreteTime() {
        return within.isDiscreteTime();
    }
}
