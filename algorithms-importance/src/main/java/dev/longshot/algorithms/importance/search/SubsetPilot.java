package dev.longshot.algorithms.importance.search;

import dev.longshot.algorithms.importance.routes.ChainMoves;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.Pilot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A small subset simulation, after Au and Beck. It gives a rough probability, and hits that are typical of the routes
 * that its score points to.
 */
public final class SubsetPilot {
    private static final int MAX_SAMPLES = 100;

    /** Each level leaves one sample in this many. */
    private static final int SAMPLES_PER_SURVIVOR = 5;

    /** A stage's samples are correlated, which raises their variance by about this factor. */
    private static final double CORRELATION_FACTOR = 5;

    /** While all samples tie, the chains go on for this many populations before the pilot gives up. */
    private static final int MAX_TIED_STAGES = 3;

    /**
     * What a pilot found.
     *
     * @param hits empty if it did not reach the event; the logarithm of the probability is then minus infinity
     * @param variance that of the logarithm
     */
    public record Outcome(List<double[]> hits, double logProbability, double variance) {
        static final Outcome FAILED = new Outcome(List.of(), Double.NEGATIVE_INFINITY, 0);
    }

    /** Is told of each level, as {@link Pilot#reportProgress} is. */
    public interface Progress {
        void report(double level, double logProbability, double variance);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Sample(double[] point, double score) {}

    private final LimitState limitState;
    private final ToDoubleFunction<double[]> score;
    private final int size;
    private final int movesPerSample;
    private final ChainMoves moves;

    /**
     * Prepares a pilot.
     *
     * @param score plus infinity at the event
     * @param effort the evaluations at each level, of which up to a hundred are kept as samples
     */
    public SubsetPilot(LimitState limitState, ToDoubleFunction<double[]> score, int effort) {
        this.limitState = limitState;
        this.score = score;
        this.size = Math.min(MAX_SAMPLES, effort);
        this.movesPerSample = effort / size;
        this.moves = new ChainMoves(limitState.noise());
    }

    /** Prepares a pilot that follows a margin, which may be NaN. */
    static SubsetPilot onMargin(LimitState limitState, ToDoubleFunction<double[]> margin, int effort) {
        return new SubsetPilot(
                limitState,
                point -> {
                    double value = margin.applyAsDouble(point);
                    return value >= 0 ? Double.POSITIVE_INFINITY : value < 0 ? value : Double.NEGATIVE_INFINITY;
                },
                effort);
    }

    /** Climbs to the event. It gives up at a plateau, below this log probability, or after this many steps. */
    public Outcome run(double leastLogProbability, long maxSteps, Progress progress) {
        long lastStep = limitState.steps() + maxSteps;
        limitState.announce(size, noise -> () -> limitState.randomPoint(1, noise));
        List<Sample> population = Stream.generate(() -> sample(limitState.randomPoint(1)))
                .limit(size)
                .toList();
        double logProbability = 0;
        double variance = 0;
        int tiedStages = 0;
        while (tiedStages < MAX_TIED_STAGES) {
            double level = nextLevel(population);
            List<Sample> survivors = population.stream()
                    .filter(sample -> sample.score() >= level)
                    .toList();
            double fraction = (double) survivors.size() / size;
            variance += (logProbability == 0 ? 1 : CORRELATION_FACTOR) * (1 - fraction) / survivors.size();
            logProbability += Math.log(fraction);
            tiedStages = fraction == 1 ? tiedStages + 1 : 0;
            progress.report(level, logProbability, variance);
            if (level == Double.POSITIVE_INFINITY) {
                return new Outcome(
                        survivors.stream().map(Sample::point).distinct().toList(), logProbability, variance);
            } else if (logProbability < leastLogProbability || limitState.steps() >= lastStep) {
                break;
            }
            population = refill(survivors, level, fraction == 1);
        }
        return Outcome.FAILED;
    }

    /** Returns the score that leaves the usual share, or else the least one that leaves out any sample. */
    private double nextLevel(List<Sample> population) {
        double[] scores =
                population.stream().mapToDouble(Sample::score).sorted().toArray();
        int index = size - size / SAMPLES_PER_SURVIVOR;
        while (index < size - 1 && scores[index] == scores[0]) {
            index++;
        }
        return scores[index];
    }

    /** Runs a chain from each survivor, until their states fill the population. */
    private List<Sample> refill(List<Sample> survivors, double level, boolean replacesSurvivors) {
        List<Sample> states = new ArrayList<>(survivors);
        int first = replacesSurvivors ? survivors.size() : 0;
        for (int parent = 0; states.size() < first + size; parent++) {
            Sample state = states.get(parent);
            for (int move = 0; move < movesPerSample; move++) {
                Sample proposed = sample(moves.propose(state.point()));
                moves.tune(state.point(), proposed.point(), proposed.score() >= level);
                state = proposed.score() >= level ? proposed : state;
            }
            states.add(state);
        }
        return states.subList(first, states.size());
    }

    private Sample sample(double[] point) {
        return new Sample(point, score.applyAsDouble(point));
    }
}
