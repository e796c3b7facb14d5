package dev.longshot.runner.output;

import static dev.longshot.runner.format.PlainData.object;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.auto.Trial;
import dev.longshot.runner.format.Numbers;
import java.util.Map;

/** The result as the tree that {@code --json} prints. Keys may be added, but never removed or given a new meaning. */
public final class JsonResult {
    public static final int FORMAT_VERSION = 1;

    private JsonResult() {}

    public static Map<String, Object> of(Findings findings) {
        Interval log = findings.log10Interval();
        Map<String, Object> json = object(
                "formatVersion", FORMAT_VERSION,
                "status", findings.isComplete() ? "complete" : "incomplete",
                "estimate", findings.replications() == 0 ? Double.NaN : Numbers.powerOfTen(log.value()),
                "log10Estimate", log.value(),
                "relativeError", findings.relativeError(),
                "interval",
                        object(
                                "level",
                                findings.confidence(),
                                "low",
                                Numbers.powerOfTen(log.low()),
                                "high",
                                Numbers.powerOfTen(log.high())),
                "replications", findings.replications(),
                "steps", findings.steps(),
                "cpuSeconds", Math.rint(findings.cpuSeconds() * 1e3) / 1e3,
                "wallSeconds", Math.rint(findings.wallSeconds() * 1e3) / 1e3,
                "seed", findings.seed());
        json.putAll(findings.tables());
        json.put("warnings", findings.warnings());
        json.put("notes", findings.notes());
        findings.quantile().ifPresent(quantile -> {
            Map<String, Object> entry = object(
                    "probability", findings.answers().quantileProbability().orElseThrow());
            json.put("quantile", with(entry, "value", quantile));
        });
        if (!findings.conditional().isEmpty()) {
            Map<String, Object> means = object();
            findings.conditional().forEach((name, mean) -> means.put(name, with(object(), "mean", mean)));
            json.put("conditional", means);
        }
        json.put("levels", findings.levels().stream().map(JsonResult::level).toList());
        json.put("tail", findings.tail().stream().map(JsonResult::tailPoint).toList());
        if (!findings.trials().isEmpty()) {
            json.put("trials", findings.trials().stream().map(JsonResult::trial).toList());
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
                "doubts", trial.doubts());
    }

    private static Map<String, Object> with(Map<String, Object> object, String name, Interval interval) {
        object.putAll(object(name, interval.value(), "low", interval.low(), "high", interval.high()));
        return object;
    }
}
