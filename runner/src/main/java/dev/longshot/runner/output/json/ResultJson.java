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
import dev.longshot.runner.statistics.Bounds;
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
        Interval log = result.log10Interval();
        Map<String, Object> json = object(
                "formatVersion",
                FORMAT_VERSION,
                "status",
                result.isComplete() ? "complete" : "incomplete",
                "rough",
                result.rough().isPresent(),
                "solved",
                result.isSolved(),
                "estimate",
                result.hasEstimate() ? Numbers.powerOfTen(log.value()) : Double.NaN,
                "log10Estimate",
                log.value(),
                "relativeError",
                result.relativeError(),
                "interval",
                object(
                        "level",
                        result.confidence(),
                        "low",
                        Numbers.powerOfTen(log.low()),
                        "high",
                        Numbers.powerOfTen(log.high())),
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
                result.seed());
        result.bounds()
                .map(Bounds::log10Interval)
                .ifPresent(bounds -> json.put(
                        "bounds",
                        object("low", Numbers.powerOfTen(bounds.low()), "high", Numbers.powerOfTen(bounds.high()))));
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
            json.put("trials", result.trials().stream().map(ResultJson::trial).toList());
        }
        return json;
    }

    private static void addFurtherAnswers(Map<String, Object> json, RunResult.Details details) {
        details.quantile().ifPresent(quantile -> {
            Map<String, Object> entry =
                    object("probability", details.quantileProbability().orElseThrow());
            json.put("quantile", with(entry, "value", quantile));
        });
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

    private static Map<String, Object> trial(Trial trial) {
        return object(
                "algorithm", trial.method().algorithm().name(),
                "importance", trial.method().importance().name(),
                "estimate", Numbers.powerOfTen(trial.estimate().log() / Math.log(10)),
                "relativeError", trial.estimate().relativeError(),
                "steps", trial.steps(),
                "doubts", trial.warnings());
    }

    private static Map<String, Object> with(Map<String, Object> object, String name, Interval interval) {
        object.putAll(object(name, interval.value(), "low", interval.low(), "high", interval.high()));
        return object;
    }
}
