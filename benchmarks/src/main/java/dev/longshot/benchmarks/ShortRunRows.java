package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of the calibration study for runs that end early: after very few replications, or at a limit. */
final class ShortRunRows {
    /** Each case, with an algorithm whose replications are skewed on it. */
    private static final List<List<String>> FEW =
            List.of(List.of("tandem", "fixed-effort"), List.of("queue", "ams"), List.of("formula-far", "subset"));

    /** A run that stops before its pilot has found the hidden route of this case cannot hold the truth, and must say so. */
    private static final String DECEPTIVE = "formula-deceptive";

    private static final List<String> TIMED = List.of(
            "ou-oscillation",
            "tandem-horizon",
            "formula-far",
            "chain-jumps",
            "hawkes",
            DECEPTIVE,
            "self-avoiding-walk");

    /** Each case, with the steps at which {@code auto} gets through about five small replications. */
    private static final List<Map.Entry<String, Integer>> STEP_LIMITED = List.of(
            Map.entry("tandem", 100_000),
            Map.entry("queue", 100_000),
            Map.entry("ou-oscillation", 30_000),
            Map.entry("formula-strength", 3000));

    private ShortRunRows() {}

    static Stream<CoverageRow> all() {
        return Stream.of(
                        FEW.stream()
                                .flatMap(pair ->
                                        Stream.of(2, 3, 5, 8).map(count -> few(pair.get(0), pair.get(1), count))),
                        STEP_LIMITED.stream()
                                .flatMap(pair -> Stream.of(1, 3, 10)
                                        .map(times -> stepLimited(pair.getKey(), times * pair.getValue()))),
                        TIMED.stream().flatMap(name -> Stream.of(15, 50).map(percent -> timed(name, percent))))
                .flatMap(rows -> rows);
    }

    /** Stops after this many replications of the size that a full run would use. */
    private static CoverageRow few(String name, String algorithm, int replications) {
        ReferenceCase problem = ReferenceCase.named(name);
        return new CoverageRow(
                name + " | " + algorithm + ", short: " + replications + " replications",
                () -> withPlan(problem.experiment().algorithm(algorithm)).replications(replications),
                result -> Optional.of(problem.isCoveredBy(result)));
    }

    private static CoverageRow stepLimited(String name, int steps) {
        ReferenceCase problem = ReferenceCase.named(name);
        return new CoverageRow(
                name + " | auto, short: " + steps + " steps",
                () -> problem.experiment().stepLimit(steps),
                result -> result.estimate() > 0 ? Optional.of(problem.isCoveredBy(result)) : Optional.empty());
    }

    /** Stops {@code auto} at this percentage of the time of a full run. An upper bound alone counts as an interval. */
    private static CoverageRow timed(String name, int percent) {
        ReferenceCase problem = ReferenceCase.named(name);
        return new CoverageRow(
                name + " | auto, short: " + percent + "% of the time" + (name.equals(DECEPTIVE) ? ", or warns" : ""),
                () -> {
                    // The first run leaves the code compiled, as it is for the timed ones.
                    Experiment full = problem.experiment().threads(1);
                    double seconds = Math.min(
                            full.seed(0).run().wallSeconds(), full.seed(1).run().wallSeconds());
                    return full.timeLimit(Duration.ofMillis(1 + (long) (10 * percent * seconds)));
                },
                result -> result.interval().high() < 1
                        ? Optional.of(problem.isCoveredBy(result) || (name.equals(DECEPTIVE) && warnsOfRoute(result)))
                        : Optional.empty());
    }

    private static boolean warnsOfRoute(Result result) {
        return result.warnings().stream().anyMatch(warning -> warning.contains("may miss a route"));
    }

    private static Experiment withPlan(Experiment experiment) {
        Result planning = experiment.relativeError(0.1).seed(0).run();
        Experiment planned = experiment;
        for (String table : List.of("importance", "algorithm")) {
            for (Map.Entry<String, Object> setting : planning.settings(table).entrySet()) {
                planned = planned.set(table + "." + setting.getKey(), setting.getValue());
            }
        }
        return planned;
    }
}
