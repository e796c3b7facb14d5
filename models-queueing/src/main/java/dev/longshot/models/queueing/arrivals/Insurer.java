package dev.longshot.models.queueing.arrivals;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The Cramér-Lundberg process, one claim a step. The severity is the loss: claims less premiums. */
record Insurer(double arrivalRate, double premiumRate, double claimShape, double claimRate, double horizon)
        implements StochasticProcess<Insurer.State> {
    static final class State {
        private double loss;
        private double time;
        private int claims;
    }

    private static final int ARRIVALS = 0;
    private static final int CLAIMS = 1;
    private static final int TILTS = 24;
    private static final int BISECTIONS = 50;

    @Override
    public State newState() {
        return new State();
    }

    @Override
    public void start(State state, Noise noise) {
        state.loss = 0;
        state.time = 0;
        state.claims = 0;
    }

    @Override
    public boolean step(State state, Noise noise) {
        double next = state.time + noise.group(ARRIVALS).exponential() / arrivalRate;
        double until = Math.min(next, horizon);
        state.loss -= premiumRate * (until - state.time);
        state.time = until;
        if (next > horizon) {
            return false;
        }
        state.loss += noise.group(CLAIMS).gamma(claimShape) / claimRate;
        state.claims++;
        return true;
    }

    @Override
    public void copy(State from, State to) {
        to.loss = from.loss;
        to.time = from.time;
        to.claims = from.claims;
    }

    @Override
    public double severity(State state) {
        return state.loss;
    }

    @Override
    public List<String> observables() {
        return List.of("loss", "claims", "time");
    }

    @Override
    public double observe(State state, int index) {
        return index == 0 ? state.loss : index == 1 ? state.claims : state.time;
    }

    @Override
    public List<String> groups() {
        return List.of("arrivals", "claims");
    }

    /** Offers Lundberg's bound in finite time, at the best of a few tilts from the adjustment coefficient upward. */
    @Override
    public Optional<ImportanceFunction<State>> importance(double threshold) {
        double least = adjustmentCoefficient();
        double[] tilts = new double[TILTS];
        Arrays.setAll(tilts, i -> least + (claimRate - least) * (i * i) / (TILTS * TILTS));
        double[] growths = Arrays.stream(tilts)
                .map(tilt -> Math.min(growth(tilt), Double.MAX_VALUE))
                .toArray();
        return Optional.of(state -> {
            double bound = 0;
            for (int i = 0; i < TILTS; i++) {
                bound = Math.min(bound, tilts[i] * (state.loss - threshold) + growths[i] * (horizon - state.time));
            }
            return bound;
        });
    }

    /** Returns log E exp(tilt loss) in unit time. */
    private double growth(double tilt) {
        return arrivalRate * Math.expm1(-claimShape * Math.log1p(-tilt / claimRate)) - premiumRate * tilt;
    }

    private double adjustmentCoefficient() {
        double root = 0;
        double stride = claimRate;
        for (int i = 0; i < BISECTIONS; i++) {
            stride /= 2;
            root += growth(root + stride) < 0 ? stride : 0;
        }
        return root;
    }
}
