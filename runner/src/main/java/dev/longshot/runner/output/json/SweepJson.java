package dev.longshot.runner.output.json;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.Interval;
import dev.longshot.runner.config.TargetQuestion;
import dev.longshot.runner.config.format.PlainData;
import dev.longshot.runner.study.sweep.SweepFindings;
import dev.longshot.runner.study.sweep.SweepPoint;
import java.util.Map;

/** What {@code sweep --json} prints. Keys may be added, but never removed or given a new meaning. */
public final class SweepJson {
    private SweepJson() {}

    public static String of(SweepFindings findings) {
        Map<String, Object> json = object(
                "formatVersion",
                ResultJson.FORMAT_VERSION,
                "status",
                findings.isComplete() ? "complete" : "incomplete",
                "seed",
                findings.seed());
        findings.question()
                .ifPresent(question ->
                        json.put("solution", findings.solution().map(found -> solution(question, found))));
        json.put("warnings", findings.warnings());
        json.put("notes", findings.notes());
        json.put("points", findings.points().stream().map(SweepJson::point).toList());
        return PlainData.toJson(json);
    }

    private static Map<String, Object> solution(TargetQuestion question, Interval found) {
        return object(
                "key", question.key(),
                "target", question.target(),
                "value", found.value(),
                "low", found.low(),
                "high", found.high());
    }

    private static Map<String, Object> point(SweepPoint point) {
        Map<String, Object> json =
                object("settings", point.settings(), "result", point.result().map(ResultJson::tree));
        point.absence().ifPresent(reason -> json.put("error", reason));
        return json;
    }
}
