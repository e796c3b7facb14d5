package dev.longshot.runner.output.json;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.config.format.PlainData;
import dev.longshot.runner.engine.calls.CallCounts;
import dev.longshot.runner.planning.auto.Trial;
import dev.longshot.runner.run.CallReport;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.statistics.Answer;
import dev.longshot.runner.statistics.Quantity;
import dev.longshot.runner.statistics.RouteAnalysis;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code run --json} prints. Keys may be added, but never removed or given a new meaning. */
public final class ResultJson {
    static final int FORMAT_VERSION = 1;

    private ResultJson() {}

    public static String of(RunResult result) {
        return PlainData.toJson(tree(result));
    }

    static Map<String, Object> tree(RunResult result) {
        Map<String, Object> json = object(
                "formatVersion",
                FORMAT_VERSION,
                "status",
                result.isComplete() ? "complete" : "incomplete",
                "rough",
                result.rough().isPresent(),
                "solved",
                result.isSolved(),
                "measure",
                Quantity.key(result.quantity().measure()));
        json.putAll(probability(result.answer(), result));
        json.putAll(object(
                "reliabilityIndex",
                result.hasEstimate() ? result.reliabilityIndex().value() : Double.NaN,
                "replications",
                result.cost().replications(),
                "steps",
                result.cost().steps(),
                "cpuSeconds",
                Math.rint(result.cost().cpuSeconds() * 1e3) / 1e3,
                "wallSeconds",
                Math.rint(result.cost().wallSeconds() * 1e3) / 1e3,
                "seed",
                result.seed()));
        result.nines().ifPresent(nines -> json.put("nines", with(object(), "value", nines)));
        if (result.isComplement()) {
            json.put("complement", probability(result.event(), result));
        }
        result.cost().calls().ifPresent(calls -> json.put("calls", calls(calls)));
        json.putAll(result.tables());
        json.put("warnings", result.warnings());
        json.put(
                "notes",
                Stream.concat(result.notes().stream(), result.details().tailNote().stream())
                        .toList());
        addFurtherAnswers(json, result.details());
        addRoutes(json, result.details().analysis());
        json.put(
                "levels",
                result.details().levels().stream().map(ResultJson::level).toList());
        json.put(
                "tail",
                result.details().tail().stream().map(ResultJson::tailPoint).toList());
        if (!result.trials().isEmpty()) {
            json.put(
                    "trials",
                    result.trials().stream()
                            .map(trial -> trial(trial, result.quantity()))
                            .toList());
        }
        return json;
    }

    /** Returns the fields of an estimate and its interval. */
    public static Map<String, Object> probability(Answer answer, RunResult result) {
        Interval log = answer.log10Interval();
        Map<String, Object> interval = object("level", result.confidence());
        interval.putAll(ends(log));
        Map<String, Object> json = object(
                "estimate",
                result.hasEstimate() ? Numbers.powerOfTen(log.value()) : Double.NaN,
                "log10Estimate",
                result.hasEstimate()
                                || !(result.isComplement() || result.quantity().isTime())
                        ? log.value()
                        : Double.NaN,
                "relativeError",
                answer.relativeError(),
                "interval",
                interval);
        answer.log10Bounds().ifPresent(bounds -> json.put("bounds", ends(bounds)));
        return json;
    }

    /** Near 1, a double is coarser than the interval may be, so the ends are rounded outward there. */
    private static Map<String, Object> ends(Interval log10) {
        boolean isNearOne = log10.low() < 0 && log10.low() > -1e-3 && log10.high() - log10.low() < 1e-14;
        return isNearOne
                ? object(
                        "low",
                        Math.nextDown(Math.pow(10, log10.low())),
                        "high",
                        Math.min(1, Math.nextUp(Math.pow(10, log10.high()))))
                : object("low", Numbers.powerOfTen(log10.low()), "high", Numbers.powerOfTen(log10.high()));
    }

    private static void addFurtherAnswers(Map<String, Object> json, RunResult.Details details) {
        details.quantile().ifPresent(quantile -> {
            Map<String, Object> entry =
                    object("probability", details.quantileProbability().orElseThrow());
            json.put("quantile", with(entry, "value", quantile));
        });
        details.timeStep().ifPresent(ratio -> json.put("timeStep", with(object(), "ratio", ratio)));
        if (!details.conditional().isEmpty()) {
            Map<String, Object> means = object();
            details.conditional().forEach((name, mean) -> means.put(name, with(object(), "mean", mean)));
            json.put("conditional", means);
        }
    }

    private static void addRoutes(Map<String, Object> json, RouteAnalysis analysis) {
        if (!analysis.routes().isEmpty()) {
            json.put("routes", analysis.routes().stream().map(ResultJson::route).toList());
            json.put("importanceFactors", analysis.importanceFactors());
        }
    }

    private static Map<String, Object> calls(CallReport calls) {
        CallCounts counts = calls.counts();
        return object(
                "made", counts.made(),
                "fromJournal", counts.fromJournal(),
                "retries", counts.retries(),
                "repeats", counts.repeats(),
                "failed", counts.failed(),
                "failedWeight", Numbers.powerOfTen(calls.log10FailedWeight()));
    }

    private static Map<String, Object> route(Result.Route route) {
        Map<String, Object> json = object("share", route.share(), "designPoint", route.designPoint());
        if (!route.transitions().isEmpty()) {
            json.put("transitions", route.transitions());
        }
        if (!route.path().isEmpty()) {
            json.put("path", route.path());
        }
        return json;
    }

    private static Map<String, Object> level(Result.Level level) {
        Map<String, Object> row = with(object("level", level.level()), "probability", level.probability());
        row.put("steps", level.steps());
        row.put("diagnostics", level.diagnostics());
        return row;
    }

    private static Map<String, Object> tailPoint(Result.TailPoint point) {
        Interval log = point.log10Probability();
        return object(
                "severity", point.severity(),
                "probability", Numbers.powerOfTen(log.value()),
                "low", Numbers.powerOfTen(log.low()),
                "high", Numbers.powerOfTen(log.high()));
    }

    private static Map<String, Object> trial(Trial trial, Quantity quantity) {
        return object(
                "algorithm", trial.method().algorithm().name(),
                "importance", trial.method().importance().name(),
                "estimate", Numbers.powerOfTen(quantity.log10Of(trial.estimate())),
                "relativeError", trial.estimate().relativeError(),
                "steps", trial.steps(),
                "doubts", trial.warnings());
    }

    private static Map<String, Object> with(Map<String, Object> object, String name, Interval interval) {
        object.putAll(object(name, interval.value(), "low", interval.low(), "high", interval.high()));
        return object;
    }
}
