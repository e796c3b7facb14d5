package dev.longshot.runner.compare;

import dev.longshot.api.InputException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.execution.Progress;
import dev.longshot.runner.execution.Request;
import dev.longshot.runner.execution.Run;
import dev.longshot.runner.format.Columns;
import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.format.PlainData;
import dev.longshot.runner.input.Document;
import dev.longshot.runner.output.Findings;
import dev.longshot.runner.output.JsonResult;
import dev.longshot.runner.output.TextResult;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.Setup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Every algorithm that fits an experiment, run at equal cost.
 *
 * @param steps the cost allowed to each, its pilot included
 * @param absences for each algorithm that refused, failed or never began, its name and why
 * @param hasFailed whether a model or plugin failed in one of them
 */
public record Comparison(long seed, long steps, List<Entry> entries, List<String> absences, boolean hasFailed) {
    private static final long USUAL_STEPS = 50_000_000;
    private static final long USUAL_STATIC_STEPS = 1_000_000;

    /** The precision that pilots plan for; each run then goes on to its last step. */
    private static final double PLANNED_ERROR = 0.02;

    /**
     * One algorithm's run.
     *
     * @param isLow whether it lies clearly below another, and so probably misses part of the event
     */
    public record Entry(String algorithm, Findings findings, boolean isLow) {}

    /** Runs the algorithms one after another, so that each one's CPU time is its own. */
    public static Comparison of(Request given, Consumer<Progress> listener) {
        long seed = Run.seedOf(given.options());
        Request request = given.withDocument(given.document().without(Document.RUN, "report"))
                .set("run.seed", seed);
        List<String> names =
                request.withSetup(setup -> Stream.concat(setup.estimators().stream(), setup.algorithm().stream())
                        .map(Choice::name)
                        .distinct()
                        .toList());
        long steps = request.withSetup(Comparison::steps);
        Map<String, Findings> runs = new LinkedHashMap<>();
        Goal goal = new Goal(PLANNED_ERROR, 0, steps, true);
        List<String> absences = new ArrayList<>();
        boolean hasFailed = false;
        for (int i = 0; i < names.size(); i++) {
            if (Thread.currentThread().isInterrupted()) {
                absences.add(names.get(i) + ": Not run, since the comparison was interrupted.");
                continue;
            }
            // Algorithms that share a seed could share their luck.
            Request own = request.set("algorithm.name", names.get(i)).set("run.seed", seed + i);
            try {
                runs.put(names.get(i), own.withSetup(setup -> Run.execute(setup, goal, listener)));
            } catch (InputException | FailureException failure) {
                // If all fail, the fault is the model's or the file's.
                if (runs.isEmpty() && i == names.size() - 1) {
                    throw failure;
                }
                hasFailed |= failure instanceof FailureException;
                absences.add(names.get(i) + ": " + failure.getMessage());
            }
        }
        List<Entry> entries = new ArrayList<>();
        runs.forEach((name, run) -> entries.add(new Entry(name, run, isLow(run, runs.values()))));
        entries.sort(Comparator.comparing((Entry entry) -> !entry.findings().isComplete())
                .thenComparing(Entry::isLow)
                .thenComparingDouble(entry -> entry.findings().merit()));
        return new Comparison(seed, steps, List.copyOf(entries), List.copyOf(absences), hasFailed);
    }

    /** Says whether any algorithm gave an answer. */
    public boolean isComplete() {
        return entries.stream().anyMatch(entry -> entry.findings().isComplete());
    }

    public String toJson() {
        List<Map<String, Object>> results = new ArrayList<>();
        for (Entry entry : entries) {
            Map<String, Object> result = JsonResult.of(entry.findings());
            result.putAll(PlainData.object("W", entry.findings().merit(), "disagrees", entry.isLow()));
            results.add(result);
        }
        return PlainData.toJson(PlainData.object(
                "formatVersion",
                JsonResult.FORMAT_VERSION,
                "seed",
                seed,
                "stepsEach",
                steps,
                "results",
                results,
                "absences",
                absences));
    }

    @Override
    public String toString() {
        return terms() + "\n\n" + table() + (remarks().isEmpty() ? "" : "\n" + String.join("\n", remarks()) + "\n");
    }

    public String terms() {
        return "Each algorithm had " + Numbers.rounded((double) steps, 3) + " steps (--step-limit), from seed " + seed
                + ". W is the squared relative error times the CPU seconds: lower is better.";
    }

    /** Returns every warning, after the name of its algorithm. */
    public List<String> remarks() {
        Stream<String> warnings = entries.stream()
                .flatMap(entry ->
                        entry.findings().warnings().stream().map(warning -> entry.algorithm() + ": " + warning));
        return Stream.concat(warnings, absences.stream()).toList();
    }

    public Columns table() {
        Columns rows = new Columns().row("algorithm", "estimate", "interval", "relative error", "W", "");
        for (Entry entry : entries) {
            Findings run = entry.findings();
            if (run.isComplete()) {
                rows.row(
                        entry.algorithm(),
                        Numbers.probability(run.log10Estimate(), 3),
                        TextResult.range(run.log10Interval(), 3),
                        Numbers.percent(run.relativeError()),
                        Numbers.rounded(run.merit(), 2),
                        entry.isLow() ? "DISAGREES: too low" : run.warnings().isEmpty() ? "" : "see below");
            } else {
                rows.row(entry.algorithm(), "none", "", "", "", "see below");
            }
        }
        return rows;
    }

    private static long steps(Setup<?> setup) {
        long limit = setup.options().stepLimit();
        return limit < Long.MAX_VALUE ? limit : setup.model().process().isStatic() ? USUAL_STATIC_STEPS : USUAL_STEPS;
    }

    private static boolean isLow(Findings run, Collection<Findings> all) {
        return run.isComplete()
                && all.stream()
                        .anyMatch(
                                other -> other.isComplete() && run.probability().isFarBelow(other.probability()));
    }
}
