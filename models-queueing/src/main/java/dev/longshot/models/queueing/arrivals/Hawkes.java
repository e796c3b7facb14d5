package dev.longshot.models.queueing.arrivals;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A Hawkes process, one arrival a step. The severity is the length of the latest burst.
 *
 * <p>Each wait inverts the integrated intensity at one uniform. Unlike thinning, that is continuous in the draws, so a
 * small shake makes a small change.
 */
record Hawkes(double baseline, double decay, double jump, double startIntensity, double horizon, double gap)
        implements StochasticProcess<Hawkes.State> {
    static final class State {
        private double time;
        /** The intensity above the baseline. */
        private double excess;

        private double burst;
        private boolean hasArrival;
    }

    /** Halley's method cubes the error, so a correction this small leaves a relative error below 1e-7. */
    private static final double TOLERANCE = 5e-3;

    private static final double HOPELESS = -1e3;
    private static final double MOST_BRANCHING = 0.9;

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.time = 0;
        state.excess = startIntensity - baseline;
        state.burst = 0;
        state.hasArrival = false;
    }

    @Override
    public boolean step(State state, Noise noise) {
        double exposure = -Math.log(noise.uniform());
        double wait = waitFor(exposure, state.excess);
        if (state.time + wait > horizon) {
            state.excess *= Math.exp(-decay * (horizon - state.time));
            state.time = horizon;
            return false;
        }
        state.time += wait;
        // The excess has lost the decay rate times its share of the exposure.
        state.excess += jump - decay * (exposure - baseline * wait);
        state.burst = state.hasArrival && wait < gap ? state.burst + wait : 0;
        state.hasArrival = true;
        return true;
    }

    /** Returns the time in which the intensity integrates to the exposure. */
    private double waitFor(double exposure, double excess) {
        double longRun = (exposure - excess / decay) / baseline;
        double wait = excess < 0 ? longRun : Math.max(longRun, exposure / (baseline + excess));
        double correction;
        do {
            double remaining = excess * Math.exp(-decay * wait);
            double error = baseline * wait + (excess - remaining) / decay - exposure;
            double intensity = baseline + remaining;
            double curved = intensity + 0.5 * error * decay * remaining / intensity;
            correction = error / Math.max(curved, 0.5 * intensity);
            wait -= correction;
        } while (Math.abs(correction) * Math.max(decay, 1 / (wait + gap)) > TOLERANCE);
        return Math.max(0, wait);
    }

    @Override
    public void copy(State from, State to) {
        to.time = from.time;
        to.excess = from.excess;
        to.burst = from.burst;
        to.hasArrival = from.hasArrival;
    }

    @Override
    public double severity(State state) {
        return state.burst;
    }

    @Override
    public List<String> observables() {
        return List.of("burst", "intensity", "time");
    }

    @Override
    public double observe(State state, int index) {
        return index == 0 ? state.burst : index == 1 ? baseline + state.excess : state.time;
    }

    /**
     * Offers the greater of two log chances, up to a constant: that this burst lasts, or that a later one does. A burst
     * dies at the rate that its typical intensity gives, and the present intensity counts for the arrivals that
     * remember it.
     */
    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        double typical = baseline / (1 - Math.min(jump / decay, MOST_BRANCHING)) + jump;
        double window = -Math.expm1(-decay * gap) / decay;
        DoubleUnaryOperator logGoesOn = excess -> Math.log(-Math.expm1(-baseline * gap - excess * window));
        double deathRate = -typical * logGoesOn.applyAsDouble(typical - baseline);
        double memory = 1 + typical / decay;
        double freshBursts = baseline * Math.exp(memory * logGoesOn.applyAsDouble(jump));
        return Optional.of(state -> {
            double slack = horizon - threshold - state.time;
            if (slack + state.burst < 0) {
                return HOPELESS;
            }
            double later = slack > 0 ? Math.max(HOPELESS, Math.log(freshBursts * slack)) : HOPELESS;
            return state.hasArrival
                    ? Math.max(later, deathRate * state.burst + memory * logGoesOn.applyAsDouble(state.excess))
                    : later;
        });
    }
}
