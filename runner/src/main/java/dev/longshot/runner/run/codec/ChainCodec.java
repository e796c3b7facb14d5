package dev.longshot.runner.run.codec;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.planning.jumps.RareJumps;
import dev.longshot.runner.statistics.Bounds;
import dev.longshot.runner.statistics.ChainFindings;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The findings about the jumps of a process, as keys of a plan's record. A key is left out if there are none. */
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

    public static void write(RareJumps found, Map<String, Object> record) {
        if (found.hits() > 0) {
            record.put(
                    "rareJumps",
                    object("probability", found.probability(), "hits", found.hits(), "chance", found.chance()));
        }
    }

    public static RareJumps readRareJumps(JsonFields record) {
        if (!record.has("rareJumps")) {
            return RareJumps.NONE;
        }
        JsonFields found = record.object("rareJumps");
        return new RareJumps(found.number("probability"), found.whole("hits"), found.number("chance"));
    }

    private static List<JsonFields> objects(JsonFields record, String key) {
        return record.has(key) ? record.objects(key, Function.identity()) : List.of();
    }
}
