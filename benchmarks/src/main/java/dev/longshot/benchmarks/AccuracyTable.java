package dev.longshot.benchmarks;

import dev.longshot.runner.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs the problems of a folder on some seeds, and prints their cost and how often their intervals held. */
final class AccuracyTable {
    private static final double SILENT_MISS = 4;

    private AccuracyTable() {}

    /**
     * Returns false if a run misses in silence, or the intervals hold too seldom.
     *
     * @param arguments the number of seeds, by default 20, and a regular expression that selects problems by name
     */
    static boolean print(String folder, String algorithm, String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        Predicate<String> isSelected =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        System.out.println(
                "| Problem | Steps | Seconds | Mean over truth | Answered | Held | Missed in silence |\n|---|---|---|---|---|---|---|");
        long answered = 0;
        long held = 0;
        long missed = 0;
        for (ReferenceCase problem : ReferenceCase.allIn(Path.of("benchmarks", folder))) {
            if (isSelected.test(problem.name())) {
                List<Result> runs = completeRuns(problem, algorithm, seeds);
                long itsHeld = runs.stream().filter(problem::isCoveredBy).count();
                long itsMissed = runs.stream()
                        .filter(run -> run.warnings().isEmpty() && Math.abs(problem.zScore(run)) > SILENT_MISS)
                        .count();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.1e | %.2f | %.3f | %d | %d | %d |%n",
                        problem.name(),
                        median(runs, Result::steps),
                        median(runs, Result::wallSeconds),
                        runs.stream()
                                .mapToDouble(run -> Math.pow(10, run.log10Estimate() - problem.log10Truth()))
                                .average()
                                .orElse(Double.NaN),
                        runs.size(),
                        itsHeld,
                        itsMissed);
                answered += runs.size();
                held += itsHeld;
                missed += itsMissed;
            }
        }
        System.out.printf(Locale.ROOT, "%d of %d intervals held.%n", held, answered);
        return missed == 0 && held >= 0.95 * answered - 3 * Math.sqrt(0.0475 * answered);
    }

    private static List<Result> completeRuns(ReferenceCase problem, String algorithm, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> problem.experiment()
                        .algorithm(algorithm)
                        .seed(seed)
                        .set("run.time-step-check", false)
                        .run())
                .filter(Result::isComplete)
                .toList();
    }

    private static double median(List<Result> runs, ToDoubleFunction<Result> figure) {
        return runs.stream()
                .mapToDouble(figure)
                .sorted()
                .skip(runs.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }
}
