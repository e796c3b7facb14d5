package dev.longshot.formula.chain;

import dev.longshot.api.EventBranches;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.InputException;
import dev.longshot.api.Noise;
import dev.longshot.api.PhasedChain;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.formula.state.StateLayout;
import java.util.List;
import java.util.Optional;

/**
 * A compiled chain with phases or choices. It takes each step from the list of all rates, which is slower than the
 * compiled step.
 */
abstract sealed class SteppedListing implements StochasticProcess<double[]>, EventBranches<double[]> {
    final Transitions<double[]> listing;

    private final ListedChainProcess compiled;
    private final ChainTiming timing;
    private final List<Double> ends;
    private final int phaseSlot;
    private final ThreadLocal<double[]> rates;

    private SteppedListing(ListedChainProcess compiled, Transitions<double[]> listing, ChainTiming timing) {
        int count = listing.transitionNames().size();
        ChainTiming.Phases phases = timing.phases();
        this.compiled = compiled;
        this.listing = listing;
        this.timing = timing;
        this.ends = phases == null ? List.of() : phases.ends();
        this.phaseSlot = phases == null ? StateLayout.TIME : phases.count().slot();
        this.rates = ThreadLocal.withInitial(() -> new double[count]);
    }

    /** Returns the process of a chain, which is the compiled one unless there are phases or choices. */
    static StochasticProcess<double[]> around(ListedChainProcess compiled, ChainTiming timing, double threshold) {
        Choices choices = timing.choices();
        if (choices == null) {
            return timing.phases() == null ? compiled : new Phased(compiled, compiled, timing);
        }
        Transitions<double[]> listing = timing.isDiscrete()
                ? new CheckedChoices(compiled, choices)
                : new TimedSteps(compiled, choices, threshold, timing);
        boolean hasRandomStart = listing instanceof TimedSteps automaton && automaton.hasRandomStart();
        if (hasRandomStart && timing.measure().isLongRun()) {
            throw new InputException(
                    "model.property",
                    "a long-run share or an expected time is not supported where the first immediate steps are random.");
        }
        return timing.phases() == null && !hasRandomStart
                ? new Listed(compiled, listing, timing)
                : new Phased(compiled, listing, timing);
    }

    @Override
    public final void start(double[] state, Noise noise) {
        compiled.start(state, noise);
        if (listing instanceof TimedSteps automaton) {
            automaton.settleStart(state);
        }
    }

    @Override
    public final boolean step(double[] state, Noise noise) {
        double[] sums = rates.get();
        listing.rates(state, sums);
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        int selected = TransitionSelector.search(sums, 0, sums.length, noise.uniform());
        int phase = phase(state);
        double wait = !timing.countsTime() || phase < 0
                ? 0
                : timing.isDiscrete() ? 1 : noise.exponential() / sums[sums.length - 1];
        boolean hasEnd = phase >= 0 && phase < ends.size();
        double end = hasEnd ? ends.get(phase) : timing.horizon();
        if (selected != TransitionSelector.NONE && state[StateLayout.TIME] + wait <= end) {
            return listing.jump(state, selected, state[StateLayout.TIME] + wait);
        }
        state[StateLayout.TIME] = Double.isFinite(end) ? end : state[StateLayout.TIME];
        return hasEnd && endPhase(state);
    }

    /** A chain that is phased only for its random start has one phase, which ends at the horizon. */
    public final List<Double> phaseEnds() {
        return ends.isEmpty() ? List.of(timing.horizon()) : ends;
    }

    public final int phase(double[] state) {
        if (listing instanceof TimedSteps automaton && automaton.isRandomStart(state)) {
            return -1;
        }
        return ends.isEmpty() ? 0 : (int) state[phaseSlot];
    }

    public final boolean endPhase(double[] state) {
        int ending = compiled.transitionNames().size() - 1;
        return !ends.isEmpty() && !compiled.hasStopped(state) && compiled.jump(state, ending, ends.get(phase(state)));
    }

    /** Where the event must wait for the end of a phase, a path that has lasted longer is nearer to it. */
    @Override
    public final Optional<ImportanceFunction<double[]>> importance(double threshold) {
        if (ends.isEmpty()) {
            return Optional.empty();
        }
        double last = ends.get(ends.size() - 1);
        return Optional.of(state -> severity(state) + Math.min(1, state[StateLayout.TIME] / last));
    }

    @Override
    public final double[] newState() {
        return compiled.newState();
    }

    @Override
    public final void copy(double[] from, double[] to) {
        compiled.copy(from, to);
    }

    @Override
    public final double severity(double[] state) {
        return compiled.severity(state);
    }

    @Override
    public final List<String> observables() {
        return compiled.observables();
    }

    @Override
    public final double observe(double[] state, int index) {
        return compiled.observe(state, index);
    }

    @Override
    public final double[] branchSeverities(double[] state) {
        return compiled.branchSeverities(state);
    }

    private static final class Phased extends SteppedListing implements PhasedChain<double[]> {
        Phased(ListedChainProcess compiled, Transitions<double[]> listing, ChainTiming timing) {
            super(compiled, listing, timing);
        }

        @Override
        public Transitions<double[]> transitions() {
            return listing;
        }
    }

    private static final class Listed extends SteppedListing implements Transitions<double[]> {
        private final List<String> names;

        Listed(ListedChainProcess compiled, Transitions<double[]> listing, ChainTiming timing) {
            super(compiled, listing, timing);
            this.names = listing.transitionNames();
        }

        @Override
        public List<String> transitionNames() {
            return names;
        }

        @Override
        public void rates(double[] state, double[] into) {
            listing.rates(state, into);
        }

        @Override
        public boolean jump(double[] state, int transition, double time) {
            return listing.jump(state, transition, time);
        }

        @Override
        public double[] key(double[] state) {
            return listing.key(state);
        }

        @Override
        public void restore(double[] state, double[] key) {
            listing.restore(state, key);
        }

        @Override
        public double horizon() {
            return listing.horizon();
        }

        @Override
        public boolean isDiscreteTime() {
            return listing.isDiscreteTime();
        }
    }
}
