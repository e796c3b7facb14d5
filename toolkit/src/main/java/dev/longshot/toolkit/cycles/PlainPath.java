package dev.longshot.toolkit.cycles;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.toolkit.MarkovChain;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One path under the model's own law, which goes on past the event and knows how long each state lasts. */
public final class PlainPath<S> {
    private final Model<S> model;
    private final StochasticProcess<S> process;
    private final Simulator<S> simulator;
    private final S state;
    private final @Nullable MarkovChain<S> chainInContinuousTime;
    private final double[] rates;
    private final int clock;
    private final double timeStep;
    private boolean isAtEvent;

    /** Starts a path, whose steps this simulator counts. */
    PlainPath(Model<S> model, Simulator<S> simulator) {
        Optional<MarkovChain<S>> chain =
                Optional.of(model).filter(MarkovChain::isChain).map(MarkovChain::of);
        this.model = model;
        this.process = model.process();
        this.simulator = simulator;
        this.state = process.newState();
        this.chainInContinuousTime =
                chain.filter(listed -> !listed.transitions().isDiscreteTime()).orElse(null);
        this.rates = new double[chain.map(MarkovChain::transitionCount).orElse(0)];
        this.clock = chain.isPresent() ? -1 : process.observables().indexOf(StateReadings.CLOCK);
        this.timeStep = chain.isPresent() ? 1 : model.timeStep().orElse(1);
        restart();
    }

    /** Returns the state itself, which the next step overwrites. */
    public S state() {
        return state;
    }

    /** Takes a step. For a mean time, a path that has reached the event then begins anew, and this returns true. */
    public boolean stepOrRestart() {
        if (!hasFinished()) {
            step(simulator.noise());
        }
        boolean hasFinished = hasFinished();
        if (hasFinished) {
            restart();
        }
        return hasFinished;
    }

    boolean isAtEvent() {
        return isAtEvent;
    }

    /** Says whether the path has reached the event of a mean time, and so may take no further step. */
    boolean hasFinished() {
        return isAtEvent && model.measure() == Measure.MEAN_TIME;
    }

    void restart() {
        restart(simulator.noise());
    }

    void restart(Noise noise) {
        process.start(state, noise);
        simulator.countSteps(1);
        arrive(true);
    }

    void moveTo(S other) {
        process.copy(other, state);
        arrive(true);
    }

    S copyOfState() {
        S copy = process.newState();
        process.copy(state, copy);
        return copy;
    }

    void step(Noise noise) {
        simulator.countSteps(1);
        arrive(process.step(state, noise));
    }

    void jump(Transitions<S> transitions, int transition) {
        simulator.countSteps(1);
        arrive(transitions.jump(state, transition, 0));
    }

    /** Takes a step, and returns how long the state before it lasted. In a chain that is the mean time, which varies less. */
    double timedStep() {
        double duration = chainInContinuousTime == null ? timeStep : 1 / chainInContinuousTime.rates(state, rates);
        double before = clock < 0 ? 0 : process.observe(state, clock);
        step(simulator.noise());
        duration = clock < 0 ? duration : process.observe(state, clock) - before;
        if (!(duration >= 0 && duration < Double.POSITIVE_INFINITY)) {
            throw new IllegalStateException(
                    "a step took the time " + duration + ", and led to " + NoAnswer.describe(model, state));
        }
        return duration;
    }

    /** Ends the run if an excursion has taken more steps than it may. */
    void requireWithin(long steps, long limit) {
        if (steps > limit) {
            throw NoAnswer.doesNotReturn(model, state, limit);
        }
    }

    private void arrive(boolean goesOn) {
        double severity = process.severity(state);
        if (Double.isNaN(severity)) {
            throw new IllegalStateException("the severity was NaN in " + NoAnswer.describe(model, state));
        }
        isAtEvent = severity >= model.threshold();
        if (!goesOn && !hasFinished()) {
            throw NoAnswer.pathEnds(model, state);
        }
    }
}
