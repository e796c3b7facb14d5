package dev.longshot.runner.planning;

import dev.longshot.api.Model;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.runner.engine.Stopped;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A first look at a few plain paths.
 *
 * @param marks where the tail curve will be read: round numbers from an ordinary severity up to the threshold
 * @param peaks the highest severity of each of the first paths, by which a journal knows its model again
 * @param pathSteps the mean length of a path
 * @param isWhole whether every severity seen was a whole number
 */
public record Survey(List<Double> marks, List<Double> peaks, double pathSteps, boolean isWhole) {
    private static final int PATHS = 32;
    private static final long STEPS = 200_000;
    private static final int MARKS = 48;

    /** A quantile is read between two marks, so it needs many. */
    private static final int QUANTILE_MARKS = 400;

    public static <S> Survey take(Context<S> context, boolean forQuantile) {
        Model<S> model = context.setup().model();
        long budget = context.budget(STEPS, 0.01);
        return walk(context, budget, simulator -> {
            List<Double> peaks = peaks(simulator, forQuantile ? 8 * PATHS : PATHS);
            double[] ordinary = peaks.stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(peak -> Math.abs(peak) < Double.MAX_VALUE)
                    .toArray();
            // Peaks that are all alike, such as a loss that is nearly always 0, say nothing of the others.
            boolean whole = Arrays.stream(ordinary).distinct().count() > 1
                    && Arrays.stream(ordinary).allMatch(peak -> peak == Math.rint(peak));
            double lowest = Arrays.stream(ordinary).min().orElse(model.threshold());
            return new Survey(
                    marks(lowest, model.threshold(), whole, forQuantile),
                    peaks.stream().limit(PATHS).toList(),
                    (double) simulator.steps() / Math.max(1, peaks.size()),
                    whole);
        });
    }

    /** Says whether the model still gives these paths, but for the rounding in which machines may differ. */
    public <S> boolean repeatsOn(Context<S> context) {
        List<Double> again = walk(context, STEPS, simulator -> peaks(simulator, peaks.size()));
        return again.size() == peaks.size()
                && IntStream.range(0, peaks.size())
                        .allMatch(path -> again.get(path).equals(peaks.get(path))
                                || Math.abs(again.get(path) / peaks.get(path) - 1) < 1e-9);
    }

    public double[] markArray() {
        return marks.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static <S, T> T walk(Context<S> context, long budget, Function<Simulator<S>, T> work) {
        LivePilot.Terms terms = new LivePilot.Terms(
                Goal.of(context.setup().options()), Context.Use.SURVEY.seed(context.seed(), 0), budget, budget, 0);
        return LivePilot.run(
                context,
                terms,
                "",
                pilot -> work.apply(pilot.simulator(context.setup().model().process()::severity)));
    }

    private static <S> List<Double> peaks(Simulator<S> simulator, int count) {
        List<Double> peaks = new ArrayList<>();
        try {
            Particle<S> particle = simulator.start();
            while (peaks.size() < count) {
                peaks.add(simulator.replay(particle, simulator.noise()));
            }
            return peaks;
        } catch (Stopped overBudget) {
            return peaks;
        }
    }

    private static List<Double> marks(double lowest, double threshold, boolean whole, boolean dense) {
        TreeSet<Double> marks = new TreeSet<>();
        double range = threshold - lowest;
        // Halving the range again and again serves a heavy tail, whose quantiles crowd at the low end.
        for (int zoom = 0; zoom < (dense ? 24 : 1) && range > 1e-300 && range < 1e300; zoom++, range /= 2) {
            BigDecimal spacing = roundSpacing(range / (dense && zoom == 0 ? QUANTILE_MARKS : MARKS));
            spacing = whole ? spacing.max(BigDecimal.ONE) : spacing;
            BigDecimal first =
                    BigDecimal.valueOf(lowest).divideToIntegralValue(spacing).multiply(spacing);
            for (int i = 0; i * spacing.doubleValue() <= range + spacing.doubleValue(); i++) {
                marks.add(first.add(spacing.multiply(BigDecimal.valueOf(i))).doubleValue());
            }
        }
        marks.add(threshold);
        return List.copyOf(marks.headSet(threshold, true));
    }

    /** Returns the least of 1, 2, 5, 10, 20... times a power of ten that is no smaller. */
    private static BigDecimal roundSpacing(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, exponent);
        return BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
                .scaleByPowerOfTen(exponent);
    }
}
