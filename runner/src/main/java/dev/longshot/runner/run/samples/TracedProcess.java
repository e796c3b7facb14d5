package dev.longshot.runner.run.samples;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.runner.engine.ListedJumps;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/** Wraps a process for one thread, and records the draws that led to each state. */
final class TracedProcess<S> implements StochasticProcess<S>, ChangeOfMeasure<S>, Transitions<S> {
    private final StochasticProcess<S> process;
    private final IdentityHashMap<S, TracedMove> lastMoves = new IdentityHashMap<>();
    private double[] drawn = new double[16];
    private int count;

    TracedProcess(StochasticProcess<S> process) {
        this.process = process;
    }

    @SuppressWarnings("unchecked") // A process and its change of measure have the same state.
    static <S> ChangeOfMeasure<S> tilted(StochasticProcess<S> process) {
        return (ChangeOfMeasure<S>) process;
    }

    static <S> Transitions<S> listed(StochasticProcess<S> process) {
        return ListedJumps.of(process).orElseThrow();
    }

    TracedMove lastMove(S state) {
        return Objects.requireNonNull(lastMoves.get(state));
    }

    @Override
    public S newState() {
        return process.newState();
    }

    @Override
    public void start(S state, Noise noise) {
        process.start(state, recording(noise));
        lastMoves.put(state, new TracedMove(null, Arrays.copyOf(drawn, count), false));
    }

    @Override
    public boolean step(S state, Noise noise) {
        return extend(state, process.step(state, recording(noise)), false);
    }

    @Override
    public boolean tiltedStep(S state, Noise noise, DoubleConsumer logRatio) {
        return extend(state, tilted(process).tiltedStep(state, recording(noise), logRatio), true);
    }

    @Override
    public void copy(S from, S to) {
        process.copy(from, to);
        lastMoves.put(to, lastMove(from));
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

    @Override
    public boolean jump(S state, int transition, double time) {
        lastMoves.put(state, TracedMove.chosen(lastMove(state), transition, time));
        return listed(process).jump(state, transition, time);
    }

    @Override
    public List<String> transitionNames() {
        return listed(process).transitionNames();
    }

    @Override
    public void rates(S state, double[] rates) {
        listed(process).rates(state, rates);
    }

    @Override
    public double[] key(S state) {
        return listed(process).key(state);
    }

    @Override
    public void restore(S state, double[] key) {
        listed(process).restore(state, key);
    }

    private boolean extend(S state, boolean alive, boolean isTilted) {
        lastMoves.put(state, new TracedMove(lastMove(state), Arrays.copyOf(drawn, count), isTilted));
        return alive;
    }

    private Noise recording(Noise noise) {
        count = 0;
        return new InterceptedNoise(noise, draw -> {
            if (count == drawn.length) {
                drawn = Arrays.copyOf(drawn, 2 * count);
            }
            drawn[count++] = draw;
            return draw;
        });
    }
}
