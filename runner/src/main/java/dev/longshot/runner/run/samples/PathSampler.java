package dev.longshot.runner.run.samples;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.StoppedException;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.Replicator;
import dev.longshot.runner.planning.RunContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Draws weighted paths that reach the event, by repeating the first replications with their draws traced. */
public final class PathSampler<S> {
    private static final int SAMPLES = 256;
    private static final int REPLICATIONS = 16;

    /** Long paths or many observables mean fewer samples, so that all of them hold about this many numbers. */
    private static final long MAX_NUMBERS = 4_000_000;

    private final RunContext<S> context;
    private final Plan plan;
    private final StochasticProcess<S> process;
    private final FreshNoise noise;

    // Each slot holds one hit, drawn by weight from all so far. It takes a new one when the total weight passes the
    // slot's random bound, so most hits cost one comparison.
    private final List<Hit> reservoir = new ArrayList<>();
    private final double[] logBounds = new double[SAMPLES];
    private double logTotal = Double.NEGATIVE_INFINITY;
    private double lowestBound = Double.NEGATIVE_INFINITY;
    private volatile List<SamplePath> samples = List.of();

    private record Hit(TracedMove lastMove, double severity, List<Double> observables) {}

    /** Takes whether it may make a costly call that the run does not remember. If not, it draws nothing then. */
    public PathSampler(RunContext<S> context, Plan plan, boolean mayCall) {
        this.context = context;
        this.plan = plan;
        this.process = context.process(mayCall);
        this.noise = new FreshNoise(RandomStream.SAMPLES.seed(plan.seed(), 0));
        Arrays.fill(logBounds, Double.NEGATIVE_INFINITY);
    }

    /**
     * Repeats the first of this many replications.
     *
     * @param enoughSteps once it has a hit, it begins no replication after this many steps
     * @param maxSteps at this many it gives up, and has no samples
     */
    public void draw(long replications, long enoughSteps, long maxSteps) {
        // A replication of a surrogate has about one hit, and its remembered calls cost nothing.
        boolean isSurrogate =
                plan.method().isSurrogate() && context.setup().costlyCall().isPresent();
        int wanted = isSurrogate ? SAMPLES : REPLICATIONS;
        Replicator<S> replicator = new Replicator<>(context, plan);
        try {
            for (long index = 0;
                    index < replications
                            && ((index < wanted && context.control().steps() < enoughSteps) || reservoir.isEmpty());
                    index++) {
                TracedProcess<S> traced = new TracedProcess<>(process);
                replicator.repeat(
                        index,
                        maxSteps - context.control().steps(),
                        traced,
                        (state, logWeight) -> offer(traced, state, logWeight));
            }
            samples = context.inPilot("", this::replayAll);
        } catch (StoppedException interrupted) {
            samples = List.of();
        }
    }

    public List<SamplePath> samples() {
        return samples;
    }

    private void offer(TracedProcess<S> traced, S state, double logWeight) {
        if (logWeight == Double.NEGATIVE_INFINITY) {
            return;
        }
        logTotal = Math.max(logTotal, logWeight) + Math.log1p(Math.exp(-Math.abs(logTotal - logWeight)));
        if (logTotal <= lowestBound) {
            return;
        }
        Hit hit = new Hit(traced.lastMove(state), process.severity(state), observe(process, state));
        if (reservoir.isEmpty()) {
            reservoir.addAll(Collections.nCopies(SAMPLES, hit));
        }
        for (int slot = 0; slot < SAMPLES; slot++) {
            if (logTotal > logBounds[slot]) {
                reservoir.set(slot, hit);
                logBounds[slot] = logTotal + noise.exponential();
            }
        }
        lowestBound = Arrays.stream(logBounds).min().orElseThrow();
    }

    private List<SamplePath> replayAll() {
        Map<Hit, List<SamplePath.Point>> paths = new LinkedHashMap<>();
        long numbers = 0;
        int used = 0;
        while (used < reservoir.size() && numbers < MAX_NUMBERS) {
            Hit hit = reservoir.get(used++);
            numbers += paths.computeIfAbsent(hit, this::replay).size()
                    * (2L + hit.observables().size());
        }
        List<Hit> kept = reservoir.subList(0, used);
        return paths.entrySet().stream()
                .map(path -> new SamplePath(
                        (double) Collections.frequency(kept, path.getKey()) / kept.size(), path.getValue()))
                .toList();
    }

    private List<SamplePath.Point> replay(Hit hit) {
        List<SamplePath.Point> points = new ArrayList<>();
        S state = process.newState();
        for (TracedMove move : hit.lastMove().moves()) {
            List<Double> draws = Arrays.stream(move.draws).boxed().toList();
            var remaining = draws.iterator();
            Noise recorded = new InterceptedNoise(noise, fresh -> remaining.hasNext() ? remaining.next() : fresh);
            if (points.isEmpty()) {
                process.start(state, recorded);
            } else if (move.chosen.isPresent()) {
                TracedProcess.listed(process)
                        .jump(
                                state,
                                move.chosen.get().transition(),
                                move.chosen.get().time());
            } else if (move.isTilted) {
                TracedProcess.tilted(process).tiltedStep(state, recorded, logRatio -> {});
            } else {
                process.step(state, recorded);
            }
            points.add(new SamplePath.Point(
                    points.size(), process.severity(state), observe(process, state), draws, move.isTilted));
        }
        context.control().addSteps(points.size() - 1);
        SamplePath.Point last = points.get(points.size() - 1);
        boolean replays =
                last.severity() == hit.severity() && last.observables().equals(hit.observables());
        if (!replays && !process.isStatic()) {
            throw new IllegalStateException("a path did not replay from its draws; run 'longshot check' on the model");
        }
        // An outcome that was shaken in its own state, or sampled conditionally, has no draws.
        return !replays
                ? List.of(new SamplePath.Point(1, hit.severity(), hit.observables(), List.of(), false))
                : process.isStatic() ? List.of(last) : points;
    }

    static <S> List<Double> observe(StochasticProcess<S> process, S state) {
        return IntStream.range(0, process.observables().size())
                .mapToObj(index -> process.observe(state, index))
                .toList();
    }
}
