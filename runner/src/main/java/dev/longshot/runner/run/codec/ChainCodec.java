package dev.longshot.runner.run.codec;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.statistics.Bounds;
import dev.longshot.runner.statistics.ChainFindings;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The findings about a chain, as keys of a plan's record. A record of any other model has neither key. */
public final class ChainCodec {
    private ChainCodec() {}

    public static void write(ChainFindings findings, Map<String, Object> record) {
        if (!findings.bounds().isEmpty()) {
            record.put(
                    "bounds",
                    findings.bounds().entrySet().stream()
                            .map(point -> object(
                                    "severity", point.getKey(),
                                    "logLow", point.getValue().logLow(),
                                    "logHigh", point.getValue().logHigh()))
                            .toList());
        }
        if (!findings.routes().isEmpty()) {
            record.put(
                    "routes",
                    findings.routes().stream()
                            .map(route -> object(
                                    "transitions", route.transitions(), "logProbability", route.logProbability()))
                            .toList());
        }
    }

    public static ChainFindings read(JsonFields record) {
        SortedMap<Double, Bounds> bounds = new TreeMap<>();
        for (JsonFields point : objects(record, "bounds")) {
            bounds.put(point.number("severity"), new Bounds(point.number("logLow"), point.number("logHigh")));
        }
        return new ChainFindings(
                bounds,
                objects(record, "routes").stream()
                        .map(route ->
                                new ChainFindings.JumpRoute(route.texts("transitions"), route.number("logProbability")))
                        .toList());
    }

    private static List<JsonFields> objects(JsonFields record, String key) {
        return record.has(key) ? record.objects(key, Function.identity()) : List.of();
    }
}
