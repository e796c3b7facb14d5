package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures how often the 95% intervals contain the truth, with the stopping rule in effect: those of the
 * probability, of the other answers, and of runs that end early. It exits with 1 if their coverage is off,
 * or if an estimate is biased.
 *
 * <p>The arguments are the number of seeds, by default 200, and a regular expression that selects rows by their labels.
 */
public final class Calibration {
    private static final double FINE_RELATIVE_ERROR = 0.003;

    /** A row fails if more than this share of its sampled intervals miss without a warning. */
    private static final double MAX_MISSES = 0.1;

    /** Among many rows, some reach the first share by chance. A row gets more seeds while it does, up to this many times as many. */
    private static final double DOUBTFUL_MISSES = 0.08;

    private static final int MORE_SEEDS = 5;

    private record IntervalCheck(boolean isSampled, boolean covers, boolean warns, double zScore, double seconds) {
        boolean missesInSilence() {
            return !covers && !warns;
        }
    }

    private Calibration() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        Predicate<String> isSelected =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        List<EstimateRow> probabilities =
                EstimateRow.all().filter(row -> isSelected.test(row.label())).toList();
        List<CoverageRow> others = Stream.concat(AnswerRows.all(), ShortRunRows.all())
                .filter(row -> isSelected.test(row.label()))
                .toList();
        if (probabilities.isEmpty() && others.isEmpty() && !isSelected.test("fine")) {
            throw new IllegalArgumentException("the pattern selects no row");
        }
        boolean isCalibrated = probabilities.isEmpty() || areProbabilitiesCovered(probabilities, seeds);
        isCalibrated &= others.isEmpty() || areOthersCovered(others, seeds);
        isCalibrated &= !isSelected.test("fine") || isUnbiasedAtFinePrecision();
        System.exit(isCalibrated ? 0 : 1);
    }

    private static boolean areProbabilitiesCovered(List<EstimateRow> rows, int seeds) {
        System.out.println(
                "| Case | Algorithm | Sampled | Covered | Warned | Missed in silence | Mean z | Seconds |\n|---|---|---|---|---|---|---|---|");
        List<IntervalCheck> pooled = new ArrayList<>();
        boolean isEachCovered = true;
        for (EstimateRow row : rows) {
            Experiment experiment = row.experiment();
            List<IntervalCheck> all = new ArrayList<>(checks(row, experiment, 0, seeds));
            // Further seeds go to the worst rows, so they would bias the pool.
            pooled.addAll(sampled(all));
            while (all.size() < MORE_SEEDS * seeds
                    && share(sampled(all), IntervalCheck::missesInSilence) > DOUBTFUL_MISSES) {
                all.addAll(checks(row, experiment, all.size(), all.size() + seeds));
            }
            print(row.label(), sampled(all));
            boolean passes = share(sampled(all), IntervalCheck::missesInSilence) <= MAX_MISSES
                    && all.stream().allMatch(check -> check.isSampled() || check.covers())
                    && (row.method().equals("auto") || !sampled(all).isEmpty());
            if (!passes) {
                System.out.println("That row fails: too many misses, a wrong solution, or nothing sampled.");
            }
            isEachCovered &= passes;
        }
        print("pooled | all", pooled);
        double coverage = share(pooled, IntervalCheck::covers);
        return isEachCovered && coverage >= 0.935 && coverage <= 0.97;
    }

    private static boolean areOthersCovered(List<CoverageRow> rows, int seeds) {
        System.out.println("\n" + CoverageRow.HEAD);
        boolean isEachCovered = true;
        for (CoverageRow row : rows) {
            isEachCovered &= row.run(seeds);
        }
        return isEachCovered;
    }

    /** Each row has seeds of its own, so that the rows are independent. */
    private static List<IntervalCheck> checks(EstimateRow row, Experiment experiment, int from, int to) {
        ReferenceCase problem = row.problem();
        return IntStream.rangeClosed(from + 1, to)
                .parallel()
                .mapToObj(seed -> experiment
                        .seed(100_000L * row.label().hashCode() + seed)
                        .run())
                .map(result -> new IntervalCheck(
                        !result.isSolved() && problem.log10Truth() != 0,
                        result.isSolved() ? problem.isWithin(result.log10Interval()) : problem.isCoveredBy(result),
                        !result.warnings().isEmpty(),
                        problem.zScore(result),
                        result.wallSeconds()))
                .toList();
    }

    /** Leaves out the answers that were solved or certain, since chance has no part in them. */
    private static List<IntervalCheck> sampled(List<IntervalCheck> checks) {
        return checks.stream().filter(IntervalCheck::isSampled).toList();
    }

    private static void print(String label, List<IntervalCheck> checks) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f%% | %.1f%% | %.1f%% | %+.2f | %.2f |%n",
                label,
                checks.size(),
                100 * share(checks, IntervalCheck::covers),
                100 * share(checks, IntervalCheck::warns),
                100 * share(checks, IntervalCheck::missesInSilence),
                mean(checks, IntervalCheck::zScore),
                mean(checks, IntervalCheck::seconds));
    }

    private static double share(List<IntervalCheck> checks, Predicate<IntervalCheck> test) {
        return mean(checks, check -> test.test(check) ? 1 : 0);
    }

    private static double mean(List<IntervalCheck> checks, ToDoubleFunction<IntervalCheck> figure) {
        return checks.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** Looks for a bias of order 1/N, which is too small to show in a wide interval. */
    private static boolean isUnbiasedAtFinePrecision() {
        System.out.println(
                "\n| At a relative error of 0.003 | Algorithm | Estimate over truth | z |\n|---|---|---|---|");
        boolean isUnbiased = true;
        for (String name : List.of("exponential-tail", "formula-plateau", "formula-far", "ou-maximum")) {
            for (String algorithm : List.of("pop", "subset")) {
                ReferenceCase problem = ReferenceCase.named(name);
                Result result = problem.experiment()
                        .algorithm(algorithm)
                        .seed(1)
                        .relativeError(FINE_RELATIVE_ERROR)
                        .run();
                double ratio = Math.pow(10, result.log10Estimate() - problem.log10Truth());
                System.out.printf(
                        Locale.ROOT, "| %s | %s | %.4f | %+.1f |%n", name, algorithm, ratio, problem.zScore(result));
                isUnbiased &= Math.abs(problem.zScore(result)) < 4;
            }
        }
        return isUnbiased;
    }
}
