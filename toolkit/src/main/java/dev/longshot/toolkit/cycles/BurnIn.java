package dev.longshot.toolkit.cycles;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds how many steps a process needs to forget its start. A few independent paths are doubled in length until the batches
 * of their second halves agree, within each path and between paths. The idea is that of A. Gelman and D. B. Rubin,
 * "Inference from iterative simulation using multiple sequences", Statistical Science 7 (4), 457-472, 1992.
 */
public final class BurnIn<S> {
    /** The longest burn-in that is tried. */
    static final long MAX_STEPS = 1 << 24;

    /** The batches in the second half of a path. */
    static final int BATCHES = 4;

    private static final int PATHS = 4;
    private static final long FIRST_STEPS = 1 << 12;
    private static final int SAMPLES_PER_BATCH = 256;

    /** A state can begin cycles if this many of the samples are in it. Its cycles then take up to about 130 steps. */
    private static final int MIN_VISITS = 32;

    /** The event is common if it holds at this share of the steps, or for a mean time, if every path gets to it this often. */
    private static final double COMMON_SHARE = 0.1;

    private static final int COMMON_HITS = 2;

    private final Model<S> model;
    private final StateReadings<S> readings;
    private final Simulator<S> simulator;
    private final List<PlainPath<S>> paths;
    private final double[] atStart;

    // What the second halves have shown.
    private final List<double[]> samples = new ArrayList<>();
    private final Map<DoubleBuffer, Integer> visits = new LinkedHashMap<>();
    private int samplesAtEvent;
    private long fewestHits;

    private long length;

    /** Takes the simulator that counts the steps. */
    public BurnIn(Model<S> model, StateReadings<S> readings, Simulator<S> simulator) {
        this.model = model;
        this.readings = readings;
        this.simulator = simulator;
        this.paths = Stream.generate(() -> new PlainPath<>(model, simulator))
                .limit(PATHS)
                .toList();
        this.atStart = readings.readAll(paths.get(0).state());
    }

    /**
     * Goes on until the paths have settled, with a burn-in of at least these steps.
     *
     * @throws InputException if they do not settle
     */
    public void settle(long leastSteps) {
        SampledReadings first = doubleLength();
        SampledReadings latest = first;
        while (steps() < leastSteps || (latest.unsettled().isPresent() && fewestHits < COMMON_HITS)) {
            if (steps() >= MAX_STEPS) {
                int index = latest.unsettled().orElseThrow();
                throw NoAnswer.doesNotSettle(
                        model.measure(), readings.name(index), first.mean(index), latest.mean(index), length);
            }
            latest = doubleLength();
        }
    }

    /** Returns the steps after which the start is forgotten. */
    public long steps() {
        return length / 2;
    }

    /** Returns a path that has taken them. */
    public PlainPath<S> settledPath() {
        return paths.get(0);
    }

    /** Says whether plain sampling sees the event often enough to need no cycles. */
    boolean isEventCommon() {
        return fewestHits >= COMMON_HITS
                || (model.measure() == Measure.STEADY_STATE && samplesAtEvent >= COMMON_SHARE * samples.size());
    }

    /** Returns the state that a chain has visited most, if that is often enough, and else a region. */
    RecurrentSet<S> recurrentSet() {
        Optional<RegenerationState<S>> mostVisited = visits.entrySet().stream()
                .filter(entry -> entry.getValue() >= MIN_VISITS)
                .max(Map.Entry.comparingByValue())
                .map(entry -> stateAt(entry.getKey()));
        if (mostVisited.isPresent()) {
            return mostVisited.get();
        }
        TypicalRegion<S> region = TypicalRegion.around(readings, sampled(), MarkovChain.isChain(model));
        return visits.keySet().stream()
                .map(this::stateAt)
                .min(Comparator.comparingDouble(
                        state -> region.distanceOf(state.stateOfChain().orElseThrow())))
                .<RecurrentSet<S>>map(centre -> new ChainRegion<>(region, centre))
                .orElse(region);
    }

    StateReadings<S> readings() {
        return readings;
    }

    private RegenerationState<S> stateAt(DoubleBuffer key) {
        return new RegenerationState<>(
                MarkovChain.of(model), Arrays.stream(key.array()).boxed().toList());
    }

    private SampledReadings doubleLength() {
        if (length == 0) {
            length = FIRST_STEPS;
            paths.forEach(this::extend);
        }
        samples.clear();
        visits.clear();
        samplesAtEvent = 0;
        fewestHits = paths.stream().mapToLong(this::extend).min().orElseThrow();
        length *= 2;
        return sampled();
    }

    /** Samples once at a random step of each stretch, so that no period can hide. Returns the hits of a mean time's event. */
    private long extend(PlainPath<S> path) {
        int stretch = (int) (length / BATCHES / SAMPLES_PER_BATCH);
        long hits = 0;
        for (int i = 0; i < BATCHES * SAMPLES_PER_BATCH; i++) {
            int sampledStep = simulator.noise().below(stretch);
            for (int step = 0; step < stretch; step++) {
                hits += path.stepOrRestart() ? 1 : 0;
                if (step == sampledStep) {
                    sample(path);
                }
            }
        }
        return hits;
    }

    private void sample(PlainPath<S> path) {
        samples.add(readings.readAll(path.state()));
        samplesAtEvent += path.isAtEvent() ? 1 : 0;
        if (MarkovChain.isChain(model)
                && (!path.isAtEvent() || samplesAtEvent >= COMMON_SHARE * PATHS * BATCHES * SAMPLES_PER_BATCH)) {
            visits.merge(DoubleBuffer.wrap(MarkovChain.of(model).transitions().key(path.state())), 1, Integer::sum);
        }
    }

    private SampledReadings sampled() {
        return new SampledReadings(List.copyOf(samples), PATHS * BATCHES, atStart);
    }
}
