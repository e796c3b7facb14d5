package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A row of the calibration study for the main answer: one problem under one method.
 *
 * @param setUp turns the problem's experiment into the row's. It is applied once, and only if the row is selected.
 */
record EstimateRow(ReferenceCase problem, String method, UnaryOperator<Experiment> setUp) {
    private static final double RELATIVE_ERROR = 0.1;
    private static final String SAMPLING = "importance-sampling";

    /** {@code auto} runs every problem of these. */
    private static final List<String> FOLDERS =
            List.of("cases", "static", "inputs", "chains", "diffusions", "long-run");

    /** Each algorithm that the folder {@code cases} names is tried on the first two of these that it serves. */
    private static final List<String> PREFERRED_CASES =
            List.of("tandem", "queue", "exponential-tail", "ou-maximum", "chain-dead-end", "formula-plateau");

    /** The parameters that set the size of a replication. */
    private static final List<String> SIZE_PARAMETERS =
            List.of("particles", "effort", "successes", "roots", "length", "paths", "samples");

    static Stream<EstimateRow> all() {
        Stream<EstimateRow> auto = FOLDERS.stream()
                .flatMap(folder -> ReferenceCase.inFolder(folder).stream())
                .map(problem -> named(problem, "auto"));
        return Stream.of(auto, ofSplittingAndShaking(), ofOtherAlgorithms(), ofLongRunMeasures(), ofCostlyModels())
                .flatMap(rows -> rows);
    }

    String label() {
        return problem.name() + " | " + method;
    }

    Experiment experiment() {
        return setUp.apply(problem.experiment()).threads(1).set("run.time-step-check", false);
    }

    private static Stream<EstimateRow> ofSplittingAndShaking() {
        Set<String> algorithms = new TreeSet<>();
        ReferenceCase.all().forEach(problem -> algorithms.addAll(problem.algorithms()));
        algorithms.remove("auto");
        return algorithms.stream()
                .flatMap(algorithm -> servedBy(algorithm).stream()
                        .flatMap(problem -> Stream.of(named(problem, algorithm), alone(problem, algorithm))));
    }

    private static List<ReferenceCase> servedBy(String algorithm) {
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
        return served;
    }

    /** {@code auto} solves these chains, so only these rows sample them. */
    private static Stream<EstimateRow> ofOtherAlgorithms() {
        Stream<EstimateRow> sampled = Stream.of(
                        "static/rp8",
                        "static/armour",
                        "diffusions/ou",
                        "diffusions/two-routes",
                        "chain-tandem",
                        "chain-repair",
                        "chains/two-faults")
                .map(ReferenceCase::named)
                .flatMap(problem -> Stream.of(named(problem, SAMPLING), alone(problem, SAMPLING)));
        Stream<EstimateRow> explored = Stream.of(300, 400)
                .map(states -> new EstimateRow(
                        ReferenceCase.named("chain-tandem"),
                        "explore, " + states + " states",
                        given -> given.algorithm("explore")
                                .set("algorithm.states", states)
                                .relativeError(RELATIVE_ERROR)));
        return Stream.concat(sampled, explored);
    }

    private static Stream<EstimateRow> ofLongRunMeasures() {
        return Stream.of(
                named(ReferenceCase.named("long-run/unavailability"), SAMPLING),
                named(ReferenceCase.named("long-run/time-to-failure"), SAMPLING),
                named(ReferenceCase.named("long-run/signal"), "ams"),
                named(ReferenceCase.named("long-run/first-crossing"), "ams"));
    }

    private static Stream<EstimateRow> ofCostlyModels() {
        return Stream.of(
                        "costly/rp22",
                        "costly/rp28",
                        "costly/rp53",
                        "costly/far-tail",
                        "static/rp8",
                        "static/rp14",
                        "static/rp111",
                        "static/four-branch-serial-system")
                .map(name -> new EstimateRow(
                        ReferenceCase.named(name),
                        "auto, costly",
                        given -> BlackBox.of(given).relativeError(RELATIVE_ERROR)));
    }

    private static EstimateRow named(ReferenceCase problem, String algorithm) {
        return new EstimateRow(
                problem, algorithm, given -> given.algorithm(algorithm).relativeError(RELATIVE_ERROR));
    }

    /** A lone replication is planned for the default error of 0.05, so a quarter of its size gives 0.1. */
    private static EstimateRow alone(ReferenceCase problem, String algorithm) {
        return new EstimateRow(problem, algorithm + ", alone", given -> {
            Experiment single = given.algorithm(algorithm).replications(1);
            Map<String, Object> plan = single.seed(0).run().settings("algorithm");
            String size = SIZE_PARAMETERS.stream()
                    .filter(plan::containsKey)
                    .findFirst()
                    .orElseThrow();
            return single.set("algorithm." + size, ((Number) Objects.requireNonNull(plan.get(size))).intValue() / 4);
        });
    }
}
