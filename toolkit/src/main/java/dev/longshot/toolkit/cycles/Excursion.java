package dev.longshot.toolkit.cycles;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.toolkit.MarkovChain;
import java.util.List;

/** The model's process from the origin of a cycle until it is back in the set, which ends the path. */
sealed class Excursion<S> implements StochasticProcess<S> {
    private final Model<S> model;
    private final StochasticProcess<S> process;
    private final RecurrentSet<S> set;
    private final List<S> origins;

    private Excursion(Model<S> model, RecurrentSet<S> set, List<S> origins) {
        this.model = model;
        this.process = model.process();
        this.set = set;
        this.origins = origins;
    }

    static <S> Excursion<S> of(Model<S> model, RecurrentSet<S> set, List<S> origins) {
        return MarkovChain.isChain(model) ? new OfChain<>(model, set, origins) : new Excursion<>(model, set, origins);
    }

    @Override
    public final S newState() {
        return process.newState();
    }

    @Override
    public final void start(S state, Noise noise) {
        process.copy(origins.get(origins.size() == 1 ? 0 : noise.below(origins.size())), state);
    }

    @Override
    public final boolean step(S state, Noise noise) {
        return goesOn(state, process.step(state, noise));
    }

    @Override
    public final void copy(S from, S to) {
        process.copy(from, to);
    }

    @Override
    public final double severity(S state) {
        return process.severity(state);
    }

    @Override
    public final List<String> observables() {
        return process.observables();
    }

    @Override
    public final double observe(S state, int index) {
        return process.observe(state, index);
    }

    @Override
    public final List<String> groups() {
        return process.groups();
    }

    @Override
    public final long stateBytes() {
        return process.stateBytes();
    }

    final boolean goesOn(S state, boolean modelGoesOn) {
        if (!modelGoesOn && (model.measure() == Measure.STEADY_STATE || severity(state) < model.threshold())) {
            throw NoAnswer.pathEnds(model, state);
        }
        return modelGoesOn && !set.contains(state);
    }

    /** The excursion of a chain, which lists its transitions too. */
    private static final class OfChain<S> extends Excursion<S>
            implements Transitions<S>, EventBranches<S>, MarkovChain.DrawnStart<S> {
        private final MarkovChain<S> chain;
        private final RecurrentSet<S> usualStates;

        OfChain(Model<S> model, RecurrentSet<S> set, List<S> origins) {
            super(model, set, origins);
            this.chain = MarkovChain.of(model);
            this.usualStates = set;
        }

        @Override
        public S usualStart() {
            return usualStates.stateOfChain().orElseThrow();
        }

        @Override
        public List<String> transitionNames() {
            return chain.transitions().transitionNames();
        }

        @Override
        public void rates(S state, double[] rates) {
            // A state with no way out would pass for the end of the cycle.
            if (chain.rates(state, rates) == 0) {
                goesOn(state, false);
            }
        }

        @Override
        public boolean jump(S state, int transition, double time) {
            return goesOn(state, chain.transitions().jump(state, transition, time));
        }

        @Override
        public double[] key(S state) {
            return chain.transitions().key(state);
        }

        @Override
        public void restore(S state, double[] key) {
            chain.transitions().restore(state, key);
        }

        @Override
        public boolean isDiscreteTime() {
            return chain.transitions().isDiscreteTime();
        }

        @Override
        @SuppressWarnings("unchecked") // A process implements the interface for its own state.
        public double[] branchSeverities(S state) {
            return chain.process() instanceof EventBranches<?> branches
                    ? ((EventBranches<S>) branches).branchSeverities(state)
                    : new double[] {severity(state)};
        }
    }
}
