package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Measures {@code importance-sampling} on the problems in {@code benchmarks/static}: its evaluations, alone and under
 * {@code auto}, what Sobol points gain, and how often its intervals hold. It exits with 1 if their coverage is off.
 *
 * <p>The arguments are the number of seeds, by default 40, and a regular expression that selects problems by name.
 */
public final class StaticStudy {
    private static final String ALGORITHM = "importance-sampling";

    /** A run that is this many standard errors off, with no warning, has missed in silence. */
    private static final double SILENT_MISS = 4;

    /**
     * The runs of one problem on one seed.
     *
     * @param independentVariance the relative variance of one sample of the same mixture, without Sobol points
     */
    private record Runs(ReferenceCase problem, Result named, Result auto, double independentVariance) {
        static Runs of(ReferenceCase problem, int seed) {
            Experiment experiment =
                    problem.experiment().threads(1).seed(1000L * problem.name().hashCode() + seed);
            Result named = experiment.algorithm(ALGORITHM).run();
            return new Runs(problem, named, experiment.run(), independentVariance(experiment, named));
        }

        /** A lone replication draws independent points. */
        private static double independentVariance(Experiment experiment, Result planned) {
            Map<String, Object> plan = planned.settings("algorithm");
            if (!plan.containsKey("mixture")) {
                return Double.NaN;
            }
            return variance(experiment
                    .algorithm(ALGORITHM)
                    .set("algorithm.mixture", Objects.requireNonNull(plan.get("mixture")))
                    .set("algorithm.samples", samples(planned))
                    .replications(1)
                    .run());
        }
    }

    private StaticStudy() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 40;
        Predicate<String> isSelected =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        System.out.println(
                "| Problem | Evaluations | Under auto | Variance | Without Sobol | Covered | Missed in silence"
                        + " | Warned |\n|---|---|---|---|---|---|---|---|");
        List<Runs> pooled = new ArrayList<>();
        for (ReferenceCase problem : ReferenceCase.allIn(Path.of("benchmarks", "static"))) {
            if (isSelected.test(problem.name()) && problem.algorithms().contains(ALGORITHM)) {
                List<Runs> runs = IntStream.rangeClosed(1, seeds)
                        .parallel()
                        .mapToObj(seed -> Runs.of(problem, seed))
                        .toList();
                pooled.addAll(runs);
                print(problem.name(), runs);
            }
        }
        double coverage = print("all", pooled);
        System.exit(coverage >= 0.935 && coverage <= 0.97 ? 0 : 1);
    }

    /** Prints the medians and the counts of some runs, and returns the share of intervals that held the truth. */
    private static double print(String label, List<Runs> all) {
        int covered = 0;
        int missed = 0;
        int warned = 0;
        for (Runs runs : all) {
            for (Result result : List.of(runs.named(), runs.auto())) {
                boolean warns = !result.warnings().isEmpty();
                covered += runs.problem().isCoveredBy(result) ? 1 : 0;
                missed += !warns && Math.abs(runs.problem().zScore(result)) > SILENT_MISS ? 1 : 0;
                warned += warns ? 1 : 0;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %.0f | %.2f | %.2f | %d of %d | %d | %d |%n",
                label,
                median(all, runs -> runs.named().steps()),
                median(all, runs -> runs.auto().steps()),
                median(all, runs -> variance(runs.named())),
                median(all, Runs::independentVariance),
                covered,
                2 * all.size(),
                missed,
                warned);
        return covered / (2.0 * all.size());
    }

    private static double median(List<Runs> all, ToDoubleFunction<Runs> figure) {
        double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** Returns the squared relative error times the number of samples, without the pilot's. */
    private static double variance(Result result) {
        return Math.pow(result.relativeError(), 2) * samples(result);
    }

    private static int samples(Result result) {
        Number each = (Number) result.settings("algorithm").getOrDefault("samples", 0);
        return each.intValue() * (int) result.replications();
    }
}
