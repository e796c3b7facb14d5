package dev.longshot.benchmarks;

import dev.longshot.runner.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Measures {@code importance-sampling} on the equations in {@code benchmarks/diffusions}. It exits with 1 if a run misses in
 * silence, or the intervals hold too seldom.
 *
 * <p>The arguments are the number of seeds, by default 20, and a regular expression that selects problems by name.
 */
public final class DiffusionStudy {
    private static final double SILENT_MISS = 4;

    private DiffusionStudy() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        Predicate<String> isSelected =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        System.out.println(
                "| Problem | Steps | Seconds | Mean over truth | Answered | Held | Missed in silence |\n|---|---|---|---|---|---|---|");
        long answered = 0;
        long held = 0;
        long missed = 0;
        for (ReferenceCase problem : ReferenceCase.allIn(Path.of("benchmarks", "diffusions"))) {
            if (isSelected.test(problem.name())) {
                List<Result> runs = completeRuns(problem, seeds);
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
        System.exit(missed == 0 && held >= 0.95 * answered - 3 * Math.sqrt(0.0475 * answered) ? 0 : 1);
    }

    private static List<Result> completeRuns(ReferenceCase problem, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> problem.experiment()
                        .algorithm("importance-sampling")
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
