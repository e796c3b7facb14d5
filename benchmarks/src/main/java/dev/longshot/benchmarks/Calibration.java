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
 * How often the 95% intervals hold the truth, stopping rule included. Arguments: the number of seeds (200), and a
 * pattern that picks rows by their text. Exits with 1 if the intervals do not mean what they say.
 */
public final class Calibration {
    private static final double RELATIVE_ERROR = 0.1;
    private static final double FINE_ERROR = 0.003;

    /** Each algorithm is tried on the first two of these that it serves. */
    private static final List<String> PREFERRED =
            List.of("tandem", "queue", "exponential-tail", "ou-maximum", "chain-dead-end", "formula-plateau");

    /** The parameters that set the size of a replication. */
    private static final List<String> SIZES = List.of("particles", "effort", "successes", "roots", "length", "paths");

    private record Row(Case problem, String algorithm, boolean alone) {
        Experiment experiment() {
            Experiment experiment = problem.experiment().algorithm(algorithm).threads(1);
            if (!alone) {
                return experiment.relativeError(RELATIVE_ERROR);
            }
            // A lone replication is planned for the default error of 0.05, so a quarter of its size gives 0.1.
            Experiment lone = experiment.replications(1);
            Map<String, Object> plan = lone.seed(0).run().settings("algorithm");
            String size = SIZES.stream().filter(plan::containsKey).findFirst().orElseThrow();
            return lone.set("algorithm." + size, ((Number) Objects.requireNonNull(plan.get(size))).intValue() / 4);
        }

        String label() {
            return problem.name() + " | " + algorithm + (alone ? ", alone" : "");
        }
    }

    private record Verdict(boolean covers, boolean warns, double zScore) {}

    private Calibration() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        Predicate<String> picked =
                Pattern.compile(arguments.length > 1 ? arguments[1] : "").asPredicate();
        System.out.println(
                "| Case | Algorithm | Covered | Warned | Missed in silence | Mean z |\n|---|---|---|---|---|---|");
        List<Verdict> pooled = new ArrayList<>();
        boolean honest = true;
        for (Row row : rows().filter(row -> picked.test(row.label())).toList()) {
            Experiment experiment = row.experiment();
            List<Verdict> verdicts = IntStream.rangeClosed(1, seeds)
                    .parallel()
                    .mapToObj(seed -> judge(row, experiment, seed))
                    .toList();
            pooled.addAll(verdicts);
            honest &= print(row.label(), verdicts) <= 0.1;
        }
        print("pooled | all", pooled);
        double coverage = share(pooled, Verdict::covers);
        honest &= pooled.isEmpty() || (coverage >= 0.935 && coverage <= 0.97);
        honest &= !picked.test("fine") || isUnbiasedAtFinePrecision();
        System.exit(honest ? 0 : 1);
    }

    private static Stream<Row> rows() {
        List<Case> cases = Case.all();
        List<Row> rows = new ArrayList<>(
                cases.stream().map(problem -> new Row(problem, "auto", false)).toList());
        Set<String> algorithms = new TreeSet<>();
        cases.forEach(problem -> algorithms.addAll(problem.algorithms()));
        algorithms.remove("auto");
        for (String algorithm : algorithms) {
            List<Case> served = new ArrayList<>(PREFERRED.stream()
                    .map(Case::named)
                    .filter(problem -> problem.algorithms().contains(algorithm))
                    .limit(2)
                    .toList());
            if (served.size() == 1) {
                // Only one model samples conditionally, so the second case is that model much further out.
                Experiment further = Case.named("exponential-tail").experiment().set("model.threshold", 50);
                served.add(new Case("exponential-tail at 50", further, -50 / Math.log(10), List.of()));
            }
            for (boolean alone : List.of(false, true)) {
                served.forEach(problem -> rows.add(new Row(problem, algorithm, alone)));
            }
        }
        return rows.stream();
    }

    /** Each row has seeds of its own, so that rows do not share their luck. */
    private static Verdict judge(Row row, Experiment experiment, int seed) {
        Result result = experiment.seed(1000L * row.label().hashCode() + seed).run();
        return new Verdict(
                row.problem().isCoveredBy(result),
                !result.warnings().isEmpty(),
                row.problem().zScore(result));
    }

    /** Prints a row, and returns the share of its intervals that missed without a warning. */
    private static double print(String label, List<Verdict> verdicts) {
        double silent = share(verdicts, verdict -> !verdict.covers() && !verdict.warns());
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f%% | %.1f%% | %.1f%% | %+.2f |%n",
                label,
                100 * share(verdicts, Verdict::covers),
                100 * share(verdicts, Verdict::warns),
                100 * silent,
                verdicts.stream()
                        .mapToDouble(Verdict::zScore)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0));
        return silent;
    }

    private static double share(List<Verdict> verdicts, Predicate<Verdict> test) {
        return (double) verdicts.stream().filter(test).count() / verdicts.size();
    }

    /** A bias of order 1/N hides in a loose interval, and would show here. */
    private static boolean isUnbiasedAtFinePrecision() {
        System.out.println(
                "\n| At a relative error of 0.003 | Algorithm | Estimate over truth | z |\n|---|---|---|---|");
        boolean right = true;
        for (String name : List.of("exponential-tail", "formula-plateau", "formula-far", "ou-maximum")) {
            for (String algorithm : List.of("pop", "subset")) {
                Case problem = Case.named(name);
                Result result = problem.experiment()
                        .algorithm(algorithm)
                        .seed(1)
                        .relativeError(FINE_ERROR)
                        .run();
                double ratio = Math.pow(10, result.log10Estimate() - problem.log10Truth());
                System.out.printf(
                        Locale.ROOT, "| %s | %s | %.4f | %+.1f |%n", name, algorithm, ratio, problem.zScore(result));
                right &= Math.abs(problem.zScore(result)) < 4;
            }
        }
        return right;
    }
}
