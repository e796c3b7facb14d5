package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.steering.ChosenGaussians;
import dev.longshot.algorithms.importance.steering.Readings;
import dev.longshot.api.EventBranches;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.api.StochasticProcess;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A process as the search sees it: states that can be copied, read, and stepped on chosen Gaussians. */
final class Dynamics<S> {
    /** The branch that stands for the whole event. */
    static final int WHOLE_EVENT = -1;

    /** A linearisation keeps about this many numbers at most, unless it would be shorter than the first length. */
    private static final long MAX_NUMBERS = 4_000_000;

    private static final int LENGTH_ALWAYS_ALLOWED = 2000;
    private static final int MAX_LENGTH = 50_000;

    enum Step {
        GOES_ON,
        ENDED,
        /** The model is not defined on such extreme draws. */
        FAILED
    }

    private final StochasticProcess<S> process;
    private final double threshold;
    private final Simulator<S> simulator;
    private final ChosenGaussians chosen = new ChosenGaussians(new DrawCensus(null));
    private final int gaussians;
    private final int readings;
    private final long lastStep;
    private @Nullable RuntimeException firstFailure;

    /** Takes the Gaussians of one step, and the steps after which the search gives up. */
    Dynamics(Model<S> model, Simulator<S> simulator, int gaussians, long budget) {
        this.process = model.process();
        this.threshold = model.threshold();
        this.simulator = simulator;
        this.gaussians = gaussians;
        this.readings = Readings.count(process);
        this.lastStep = simulator.steps() + budget;
    }

    int gaussians() {
        return gaussians;
    }

    int readings() {
        return readings;
    }

    /** Returns the most steps of a path that is to be linearised. */
    int longestLinearisation() {
        int width = Math.max(readings, gaussians);
        return (int) Math.min(MAX_LENGTH, Math.max(LENGTH_ALWAYS_ALLOWED, MAX_NUMBERS / width / width));
    }

    double threshold() {
        return threshold;
    }

    /** Returns the fresh noise for the search's own choices. */
    Noise noise() {
        return simulator.noise();
    }

    S start() {
        S state = process.newState();
        process.start(state, chosen.of(new double[0]));
        return state;
    }

    S copyOf(S state) {
        S copy = process.newState();
        process.copy(state, copy);
        return copy;
    }

    void copy(S from, S to) {
        process.copy(from, to);
    }

    Step step(S state, double[] draws) {
        return step(state, chosen.of(draws));
    }

    Step step(S state, Noise noise) {
        simulator.countSteps(1);
        if (simulator.steps() > lastStep) {
            throw new StalledException("The search for the likeliest paths needed more steps than it may take.");
        }
        try {
            boolean goesOn = process.step(state, noise);
            return Double.isNaN(process.severity(state)) ? Step.FAILED : goesOn ? Step.GOES_ON : Step.ENDED;
        } catch (RuntimeException undefined) {
            firstFailure = firstFailure == null ? undefined : firstFailure;
            return Step.FAILED;
        }
    }

    /** Returns what the model threw at the first step that failed so. */
    Optional<RuntimeException> firstFailure() {
        return Optional.ofNullable(firstFailure);
    }

    double[] read(S state) {
        double[] values = new double[readings];
        Readings.read(process, state, values);
        return values;
    }

    double[] variables(S state) {
        return Readings.variables(process, state);
    }

    /** Returns the number of the event's branches; 0 if the process does not tell them apart. */
    int branches() {
        int count = branchSeverities(start()).length;
        return count > 1 ? count : 0;
    }

    double severity(S state, int branch) {
        return branch == WHOLE_EVENT ? process.severity(state) : branchSeverities(state)[branch];
    }

    /** Returns the branch whose severity is the state's. */
    int leadingBranch(S state) {
        double[] severities = branchSeverities(state);
        return severities.length < 2
                ? WHOLE_EVENT
                : IntStream.range(0, severities.length)
                        .boxed()
                        .max(Comparator.comparingDouble(branch -> severities[branch]))
                        .orElseThrow();
    }

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    double[] branchSeverities(S state) {
        return process instanceof EventBranches<?> event
                ? ((EventBranches<S>) event).branchSeverities(state)
                : new double[0];
    }
}
