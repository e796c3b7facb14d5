package dev.longshot.runner.samples;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/** Stands in for a process on one thread, and remembers the draws that led to each state. */
final class TracedProcess<S> implements StochasticProcess<S>, ChangeOfMeasure<S> {
    private final StochasticProcess<S> process;
    private final IdentityHashMap<S, Trail> trails = new IdentityHashMap<>();
    private double[] drawn = new double[16];
    private int count;

    TracedProcess(StochasticProcess<S> process) {
        this.process = process;
    }

    @SuppressWarnings("unchecked") // A process and its change of measure have the same state.
    static <S> ChangeOfMeasure<S> tilted(StochasticProcess<S> process) {
        return (ChangeOfMeasure<S>) process;
    }

    Trail trail(S state) {
        return Objects.requireNonNull(trails.get(state));
    }

    @Override
    public S newState() {
        return process.newState();
    }

    @Override
    public void start(S state, Noise noise) {
        process.start(state, tapped(noise));
        trails.put(state, new Trail(null, Arrays.copyOf(drawn, count), false));
    }

    @Override
    public boolean step(S state, Noise noise) {
        return extend(state, process.step(state, tapped(noise)), false);
    }

    @Override
    public boolean tiltedStep(S state, Noise noise, DoubleConsumer logRatio) {
        return extend(state, tilted(process).tiltedStep(state, tapped(noise), logRatio), true);
    }

    @Override
    public void copy(S from, S to) {
        process.copy(from, to);
        trails.put(to, trail(from));
    }

    @Override
    public double severity(S state) {
        return process.severity(state);
    }

    @Override
    public List<String> observables() {
        return process.observables();
    }

    @Override
    public double observe(S state, int index) {
        return process.observe(state, index);
    }

    private boolean extend(S state, boolean alive, boolean isTilted) {
        trails.put(state, new Trail(trail(state), Arrays.copyOf(drawn, count), isTilted));
        return alive;
    }

    private Noise tapped(Noise noise) {
        count = 0;
        return new TappedNoise(noise, draw -> {
            if (count == drawn.length) {
                drawn = Arrays.copyOf(drawn, 2 * count);
            }
            drawn[count++] = draw;
            return draw;
        });
    }
}
