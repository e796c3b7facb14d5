package dev.longshot.runner.planning;

import dev.longshot.api.Model;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.StoppedException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a few plain paths show of a model, before any method is planned.
 *
 * @param tailGrid the severities at which the tail curve will be read: round numbers from an ordinary one up
 *     to the threshold
 * @param peaks the highest severity of each of the first paths, by which a journal notices a changed model
 * @param pathSteps the mean length of a path
 * @param isWhole whether every severity seen was a whole number
 */
public record PathSurvey(List<Double> tailGrid, List<Double> peaks, double pathSteps, boolean isWhole) {
    private static final int PATHS = 32;
    private static final int COSTLY_PATHS = 8;
    private static final int COSTLY_PATHS_REPEATED = 2;
    private static final long STEPS = 200_000;
    private static final int EARLY_STEPS = 100;
    private static final int GRID_POINTS = 48;

    /** A quantile is read between two points of the grid, so it needs many. */
    private static final int QUANTILE_GRID_POINTS = 400;

    public static <S> PathSurvey take(RunContext<S> context, boolean forQuantile) {
        int paths = context.setup().isCostly() ? COSTLY_PATHS : PATHS;
        return take(context, forQuantile, forQuantile ? 8 * paths : paths);
    }

    /** Takes only what a journal needs to know the model again, for a method with no tail curve. Recorded calls do that. */
    public static <S> PathSurvey forJournalAlone(RunContext<S> context) {
        return take(context, false, context.setup().costlyCall().isPresent() ? 0 : COSTLY_PATHS_REPEATED);
    }

    private static <S> PathSurvey take(RunContext<S> context, boolean forQuantile, int paths) {
        Model<S> model = context.setup().model();
        long budget = context.budget(STEPS, 0.01);
        return withSimulator(context, budget, simulator -> {
            List<Double> peaks = peaks(model, simulator, paths);
            if (model.measure().isLongRun()) {
                return new PathSurvey(List.of(model.threshold()), peaks, Double.NaN, false);
            }
            double[] ordinary = peaks.stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(peak -> Math.abs(peak) < Double.MAX_VALUE)
                    .toArray();
            // Peaks that are all alike, such as a loss that is nearly always 0, say nothing of the others.
            boolean whole = Arrays.stream(ordinary).distinct().count() > 1
                    && Arrays.stream(ordinary).allMatch(peak -> peak == Math.rint(peak));
            // A chain can be solved although its paths are too long to survey.
            double lowest = Arrays.stream(ordinary)
                    .min()
                    .orElseGet(() -> context.setup().transitionCount() > 0
                            ? simulator.start().score()
                            : model.threshold());
            return new PathSurvey(
                    tailGrid(lowest, model.threshold(), whole, forQuantile),
                    peaks.stream().limit(PATHS).toList(),
                    (double) simulator.steps() / Math.max(1, peaks.size()),
                    whole);
        });
    }

    /** Says whether the model still gives these paths. Machines may differ in rounding, which is allowed for. */
    public <S> boolean isRepeatedBy(RunContext<S> context) {
        int count = context.setup().isCostly() ? Math.min(COSTLY_PATHS_REPEATED, peaks.size()) : peaks.size();
        List<Double> again = withSimulator(
                context.withOwnCalls(),
                STEPS,
                simulator -> peaks(context.setup().model(), simulator, count));
        return again.size() == count
                && IntStream.range(0, count)
                        .allMatch(path -> again.get(path).equals(peaks.get(path))
                                || Math.abs(again.get(path) / peaks.get(path) - 1) < 1e-9);
    }

    double[] tailGridArray() {
        return tailGrid.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static <S, T> T withSimulator(RunContext<S> context, long budget, Function<Simulator<S>, T> work) {
        PilotSpec spec = new PilotSpec(
                Goal.of(context.setup().options()), RandomStream.SURVEY.seed(context.seed(), 0), budget, budget, 0);
        return PilotRun.run(context, spec, "", pilot -> {
            Simulator<S> simulator = pilot.simulator(context.setup().model().process()::severity);
            T found = work.apply(simulator);
            if (simulator.noise() instanceof FreshNoise noise && noise.hasGivenBits()) {
                context.evidence().noteRawBits();
            }
            return found;
        });
    }

    private static <S> List<Double> peaks(Model<S> model, Simulator<S> simulator, int count) {
        List<Double> peaks = new ArrayList<>();
        try {
            Particle<S> particle = simulator.start();
            while (peaks.size() < count) {
                peaks.add(
                        model.measure().isLongRun()
                                ? earlyPeak(simulator)
                                : simulator.replay(particle, simulator.noise()));
            }
            return peaks;
        } catch (StoppedException overBudget) {
            return peaks;
        }
    }

    /** Returns the highest severity at the beginning of a path that has no end. */
    private static <S> double earlyPeak(Simulator<S> simulator) {
        Particle<S> particle = simulator.start();
        double peak = particle.score();
        for (int step = 0; step < EARLY_STEPS && particle.isRunning(); step++) {
            simulator.step(particle);
            peak = Math.max(peak, particle.score());
        }
        return peak;
    }

    private static List<Double> tailGrid(double lowest, double threshold, boolean whole, boolean dense) {
        TreeSet<Double> tailGrid = new TreeSet<>();
        double range = threshold - lowest;
        // The quantiles of a heavy tail crowd at the low end, so a dense grid also covers half the range, a quarter...
        for (int halvings = 0; halvings < (dense ? 24 : 1) && range > 1e-300 && range < 1e300; halvings++, range /= 2) {
            BigDecimal spacing = roundSpacing(range / (dense && halvings == 0 ? QUANTILE_GRID_POINTS : GRID_POINTS));
            spacing = whole ? spacing.max(BigDecimal.ONE) : spacing;
            BigDecimal first =
                    BigDecimal.valueOf(lowest).divideToIntegralValue(spacing).multiply(spacing);
            for (int i = 0; i * spacing.doubleValue() <= range + spacing.doubleValue(); i++) {
                tailGrid.add(first.add(spacing.multiply(BigDecimal.valueOf(i))).doubleValue());
            }
        }
        tailGrid.add(threshold);
        return List.copyOf(tailGrid.headSet(threshold, true));
    }

    /** Rounds a spacing up to 1, 2 or 5 times a power of ten. */
    private static BigDecimal roundSpacing(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, exponent);
        return BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
                .scaleByPowerOfTen(exponent);
    }
}
