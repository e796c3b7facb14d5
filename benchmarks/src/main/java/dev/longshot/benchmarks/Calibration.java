package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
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
    private static final double RELATIVE_ERROR = 0.1;
    private static final double FINE_RELATIVE_ERROR = 0.003;

    /** Each algorithm is tried on the first two of these that it serves. */
    private static final List<String> PREFERRED_CASES =
            List.of("tandem", "queue", "exponential-tail", "ou-maximum", "chain-dead-end", "formula-plateau");

    /** The parameters that set the size of a replication. */
    private static final List<String> SIZE_PARAMETERS =
            List.of("particles", "effort", "successes", "roots", "length", "paths", "samples");

    private record TableRow(ReferenceCase problem, String algorithm, boolean isSingleReplication) {
        Experiment experiment() {
            Experiment experiment = problem.experiment().algorithm(algorithm).threads(1);
            if (!isSingleReplication) {
                return experiment.relativeError(RELATIVE_ERROR);
            }
            // A single replication is planned for the default error of 0.05, so a quarter of its size gives 0.1.
            Experiment single = experiment.replications(1);
            Map<String, Object> plan = single.seed(0).run().settings("algorithm");
            String size = SIZE_PARAMETERS.stream()
                    .filter(plan::containsKey)
                    .findFirst()
                    .orElseThrow();
            return single.set("algorithm." + size, ((Number) Objects.requireNonNull(plan.get(size))).intValue() / 4);
        }

        String label() {
            return problem.name() + " | " + algorithm + (isSingleReplication ? ", alone" : "");
        }
    }

    private record IntervalCheck(boolean covers, boolean warns, double zScore) {}

    private Calibration() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        Predicate<String> isSelected =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        List<TableRow> probabilities =
                rows().filter(row -> isSelected.test(row.label())).toList();
        List<CoverageRow> others = Stream.concat(AnswerRows.all(), ShortRunRows.all())
                .filter(row -> isSelected.test(row.label()))
                .toList();
        boolean isCalibrated = probabilities.isEmpty() || areProbabilitiesCovered(probabilities, seeds);
        isCalibrated &= others.isEmpty() || areOthersCovered(others, seeds);
        isCalibrated &= !isSelected.test("fine") || isUnbiasedAtFinePrecision();
        System.exit(isCalibrated ? 0 : 1);
    }

    private static boolean areProbabilitiesCovered(List<TableRow> rows, int seeds) {
        System.out.println(
                "| Case | Algorithm | Covered | Warned | Missed in silence | Mean z |\n|---|---|---|---|---|---|");
        List<IntervalCheck> pooled = new ArrayList<>();
        boolean isEachCovered = true;
        for (TableRow row : rows) {
            Experiment experiment = row.experiment();
            List<IntervalCheck> checks = IntStream.rangeClosed(1, seeds)
                    .parallel()
                    .mapToObj(seed -> checkInterval(row, experiment, seed))
                    .toList();
            pooled.addAll(checks);
            isEachCovered &= print(row.label(), checks) <= 0.1;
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

    private static Stream<TableRow> rows() {
        List<ReferenceCase> cases = ReferenceCase.all();
        List<TableRow> rows = new ArrayList<>(cases.stream()
                .map(problem -> new TableRow(problem, "auto", false))
                .toList());
        Set<String> algorithms = new TreeSet<>();
        cases.forEach(problem -> algorithms.addAll(problem.algorithms()));
        algorithms.remove("auto");
        for (String algorithm : algorithms) {
            List<ReferenceCase> served = new ArrayList<>(PREFERRED_CASES.stream()
                    .map(ReferenceCase::named)
                    .filter(problem -> problem.algorithms().contains(algorithm))
                    .limit(2)
                    .toList());
            if (served.size() == 1) {
                // Only one model samples conditionally, so the second case is that model much further out.
                Experiment further =
                        ReferenceCase.named("exponential-tail").experiment().set("model.threshold", 50);
                served.add(new ReferenceCase("exponential-tail at 50", further, -50 / Math.log(10), List.of()));
            }
            for (boolean isSingleReplication : List.of(false, true)) {
                served.forEach(problem -> rows.add(new TableRow(problem, algorithm, isSingleReplication)));
            }
        }
        return rows.stream();
    }

    /** Each row has seeds of its own, so that the rows are independent. */
    private static IntervalCheck checkInterval(TableRow row, Experiment experiment, int seed) {
        Result result = experiment.seed(1000L * row.label().hashCode() + seed).run();
        return new IntervalCheck(
                row.problem().isCoveredBy(result),
                !result.warnings().isEmpty(),
                row.problem().zScore(result));
    }

    /** Prints a row, and returns the share of its intervals that missed without a warning. */
    private static double print(String label, List<IntervalCheck> checks) {
        double missedWithoutWarning = share(checks, check -> !check.covers() && !check.warns());
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f%% | %.1f%% | %.1f%% | %+.2f |%n",
                label,
                100 * share(checks, IntervalCheck::covers),
                100 * share(checks, IntervalCheck::warns),
                100 * missedWithoutWarning,
                checks.stream()
                        .mapToDouble(IntervalCheck::zScore)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0));
        return missedWithoutWarning;
    }

    private static double share(List<IntervalCheck> checks, Predicate<IntervalCheck> test) {
        return (double) checks.stream().filter(test).count() / checks.size();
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
