package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures {@code auto} on the chains in {@code benchmarks/chains}, and how the cost of {@code explore} grows with its
 * states. It exits with 1 if a bound fails, a run misses in silence, or the cost grows too fast.
 *
 * <p>The arguments are the number of seeds, by default 10, and a regular expression that selects problems by name. The
 * growth is the problem {@code growth}.
 */
public final class ChainStudy {
    private static final double SILENT_MISS = 4;
    private static final String TIME_LIMIT = "30s";

    /** The answers of the cases are known to about this share. */
    private static final double UNCERTAINTY = 0.005;

    /** Ten times the states have ten times the edges and as many sweeps, but no longer fit the processor's cache. */
    private static final double MAX_GROWTH = 30;

    /** Five queues, with ten edges a state. The event is so far out that every state allowed is explored. */
    private static final String QUEUES =
            "[model]\nname = 'markov-chain'\nevent = 'a + b + c + d + e >= 60'\nhorizon = 10\n"
                    + "start = { a = 0, b = 0, c = 0, d = 0, e = 0 }\ntransitions = ["
                    + Stream.of("a", "b", "c", "d", "e")
                            .map(queue ->
                                    "{ rate = 1, update = { # = '# + 1' } }, { when = '# > 0', rate = 2, update = { # = '# - 1' } }"
                                            .replace("#", queue))
                            .collect(Collectors.joining(", "))
                    + "]";

    private ChainStudy() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
        Predicate<String> isSelected =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        boolean passes = true;
        System.out.println(
                "| Chain | Methods | Seconds | Error | Held | Missed in silence | Warned |\n|---|---|---|---|---|---|---|");
        for (ReferenceCase problem : ReferenceCase.allIn(Path.of("benchmarks", "chains"))) {
            passes &= !isSelected.test(problem.name()) || measure(problem, seeds);
        }
        passes &= !isSelected.test("growth") || measureGrowth();
        System.exit(passes ? 0 : 1);
    }

    private static boolean measure(ReferenceCase problem, int seeds) {
        List<Result> runs = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> problem.experiment()
                        .seed(seed)
                        .set("run.time-limit", TIME_LIMIT)
                        .run())
                .toList();
        long missed = runs.stream()
                .filter(run -> run.warnings().isEmpty() && !holds(run.log10Interval(), problem))
                .filter(run -> Math.abs(problem.zScore(run)) > SILENT_MISS)
                .count();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.1f | %.1e | %d | %d | %d |%n",
                problem.name(),
                runs.stream()
                        .map(run -> run.settings("algorithm").get("name"))
                        .distinct()
                        .toList(),
                median(runs, Result::wallSeconds),
                median(runs, Result::relativeError),
                runs.stream().filter(run -> holds(run.log10Interval(), problem)).count(),
                missed,
                runs.stream().filter(run -> !run.warnings().isEmpty()).count());
        return missed == 0
                && runs.stream().allMatch(run -> holds(run.log10Bounds().orElseThrow(), problem));
    }

    private static boolean holds(Interval log10, ReferenceCase problem) {
        double slack = Math.log10(1 + UNCERTAINTY);
        return log10.low() - slack <= problem.log10Truth() && problem.log10Truth() <= log10.high() + slack;
    }

    private static boolean measureGrowth() {
        // The first run lets the compiler finish.
        secondsToExplore(100_000);
        double smaller = secondsToExplore(100_000);
        double ratio = secondsToExplore(1_000_000) / smaller;
        System.out.printf(Locale.ROOT, "Ten times the states take %.1f times as long.%n", ratio);
        return ratio < MAX_GROWTH;
    }

    /** Sets what would otherwise be sampled, so that the run ends with its bounds. */
    private static double secondsToExplore(int states) {
        Result result = Experiment.parse(QUEUES)
                .algorithm("explore")
                .set("algorithm.states", states)
                .set("algorithm.hit-rate", 0.5)
                .set("algorithm.paths", 0)
                .seed(1)
                .run();
        System.out.printf(
                Locale.ROOT,
                "%s states, %d edges: %.1f s in a heap of %d MB%n",
                result.settings("algorithm").get("states"),
                result.steps(),
                result.wallSeconds(),
                Runtime.getRuntime().maxMemory() >> 20);
        return result.wallSeconds();
    }

    private static double median(List<Result> runs, ToDoubleFunction<Result> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }
}
