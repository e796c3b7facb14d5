package dev.longshot.runner.samples;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Plan;
import dev.longshot.runner.planning.Replicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Draws weighted paths that reach the event, by repeating the first replications with their draws traced. */
public final class Sampler<S> {
    private static final int SAMPLES = 256;
    private static final int REPLICATIONS = 16;

    /** Long paths or many observables mean fewer samples, so that all of them hold about this many numbers. */
    private static final long MOST_NUMBERS = 4_000_000;

    private final Context<S> context;
    private final Plan plan;
    private final StochasticProcess<S> process;
    private final FreshNoise noise;

    // Each place holds a hit drawn by weight from all so far, until their total passes a random bound.
    private final List<Hit> places = new ArrayList<>();
    private final double[] logBounds = new double[SAMPLES];
    private double logTotal = Double.NEGATIVE_INFINITY;
    private double lowestBound = Double.NEGATIVE_INFINITY;
    private volatile List<Sample> samples = List.of();

    private record Hit(Trail trail, double severity, List<Double> observables) {}

    public Sampler(Context<S> context, Plan plan) {
        this.context = context;
        this.plan = plan;
        this.process = context.setup().model().process();
        this.noise = new FreshNoise(Context.Use.SAMPLES.seed(plan.seed(), 0));
        Arrays.fill(logBounds, Double.NEGATIVE_INFINITY);
    }

    /** Repeats some of this many finished replications: fewer, if it has hits and has taken enough steps. */
    public void draw(long replications, long enoughSteps) {
        Replicator<S> replicator = new Replicator<>(context, plan);
        try {
            for (long index = 0;
                    index < replications
                            && ((index < REPLICATIONS && context.guard().steps() < enoughSteps) || places.isEmpty());
                    index++) {
                TracedProcess<S> traced = new TracedProcess<>(process);
                replicator.watch(index, traced, (state, logWeight) -> offer(traced, state, logWeight));
            }
            samples = context.inPilot("", this::replayAll);
        } catch (Stopped interrupted) {
            samples = List.of();
        }
    }

    public List<Sample> samples() {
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
        Hit hit = new Hit(traced.trail(state), process.severity(state), observe(process, state));
        if (places.isEmpty()) {
            places.addAll(Collections.nCopies(SAMPLES, hit));
        }
        for (int place = 0; place < SAMPLES; place++) {
            if (logTotal > logBounds[place]) {
                places.set(place, hit);
                logBounds[place] = logTotal + noise.exponential();
            }
        }
        lowestBound = Arrays.stream(logBounds).min().orElseThrow();
    }

    private List<Sample> replayAll() {
        Map<Hit, List<Sample.Moment>> paths = new LinkedHashMap<>();
        long numbers = 0;
        int used = 0;
        while (used < places.size() && numbers < MOST_NUMBERS) {
            Hit hit = places.get(used++);
            numbers += paths.computeIfAbsent(hit, this::replay).size()
                    * (2L + hit.observables().size());
        }
        List<Hit> kept = places.subList(0, used);
        return paths.entrySet().stream()
                .map(path ->
                        new Sample((double) Collections.frequency(kept, path.getKey()) / kept.size(), path.getValue()))
                .toList();
    }

    private List<Sample.Moment> replay(Hit hit) {
        List<Sample.Moment> moments = new ArrayList<>();
        S state = process.newState();
        for (Trail move : hit.trail().moves()) {
            List<Double> draws = Arrays.stream(move.draws).boxed().toList();
            var remaining = draws.iterator();
            Noise recorded = new TappedNoise(noise, fresh -> remaining.hasNext() ? remaining.next() : fresh);
            if (moments.isEmpty()) {
                process.start(state, recorded);
            } else if (move.isTilted) {
                TracedProcess.tilted(process).tiltedStep(state, recorded, logRatio -> {});
            } else {
                process.step(state, recorded);
            }
            moments.add(new Sample.Moment(
                    moments.size(), process.severity(state), observe(process, state), draws, move.isTilted));
        }
        context.guard().count(moments.size() - 1);
        Sample.Moment last = moments.get(moments.size() - 1);
        boolean replays =
                last.severity() == hit.severity() && last.observables().equals(hit.observables());
        if (!replays && !process.isStatic()) {
            throw new IllegalStateException("a path did not replay from its draws; run 'longshot check' on the model");
        }
        // An outcome that was shaken in its own state, or sampled conditionally, has no draws.
        return !replays
                ? List.of(new Sample.Moment(1, hit.severity(), hit.observables(), List.of(), false))
                : process.isStatic() ? List.of(last) : moments;
    }

    static <S> List<Double> observe(StochasticProcess<S> process, S state) {
        return IntStream.range(0, process.observables().size())
                .mapToObj(index -> process.observe(state, index))
                .toList();
    }
}
