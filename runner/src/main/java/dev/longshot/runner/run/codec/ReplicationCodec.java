package dev.longshot.runner.run.codec;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.engine.FailedPaths;
import dev.longshot.runner.engine.LogRatio;
import dev.longshot.runner.engine.ReplicationResult;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A replication as plain data, for journals and clusters. The keys belong to version 1 of the journal's format. */
public final class ReplicationCodec {
    // A replication has these keys only if it has something to say under them.
    private static final String ROUTES = "routes";
    private static final String RARE_DEVIATION = "rareDeviation";
    private static final String FAILED = "failed";
    private static final String RATIO = "ratio";

    private ReplicationCodec() {}

    public static Map<String, Object> write(ReplicationResult result) {
        Map<String, Object> fields = object(
                "steps", result.steps(),
                "calls", result.calls(),
                "starts", result.starts(),
                "shares",
                        result.lineages().stream().map(ReplicationCodec::write).toList(),
                "stages", result.stages().stream().map(ReplicationCodec::write).toList(),
                "extinction", result.extinctionLevel(),
                "relativeVariance", result.relativeVariance(),
                "degreesOfFreedom", result.degreesOfFreedom(),
                "relativeBias", result.relativeBias(),
                "warnings", result.warnings());
        if (!result.logRouteWeights().isEmpty()) {
            fields.put(
                    ROUTES,
                    result.logRouteWeights().entrySet().stream()
                            .map(route -> object("route", route.getKey(), "logWeight", route.getValue()))
                            .toList());
        }
        result.ratio()
                .ifPresent(ratio -> fields.put(
                        RATIO, object("logNumerator", ratio.logNumerator(), "logDenominator", ratio.logDenominator())));
        if (result.rareDeviation() > 0) {
            fields.put(RARE_DEVIATION, result.rareDeviation());
        }
        FailedPaths failed = result.failedPaths();
        if (failed.count() > 0) {
            fields.put(
                    FAILED,
                    object(
                            "count",
                            failed.count(),
                            "logWeightAtEvent",
                            failed.logWeightAtEvent(),
                            "logWeightSafe",
                            failed.logWeightSafe()));
        }
        PredictionCodec.write(result.predictions(), fields);
        return fields;
    }

    public static ReplicationResult read(JsonFields result) {
        return new ReplicationResult(
                result.whole("steps"),
                result.whole("calls"),
                result.whole("starts"),
                result.objects("shares", ReplicationCodec::readLineage),
                result.has(RATIO) ? Optional.of(readRatio(result.object(RATIO))) : Optional.empty(),
                readRoutes(result),
                result.objects("stages", ReplicationCodec::readStage),
                result.number("extinction"),
                result.number("relativeVariance"),
                result.number("degreesOfFreedom"),
                result.number("relativeBias"),
                result.has(RARE_DEVIATION) ? result.number(RARE_DEVIATION) : 0,
                result.has(FAILED) ? readFailed(result.object(FAILED)) : FailedPaths.NONE,
                PredictionCodec.read(result),
                result.texts("warnings"));
    }

    private static LogRatio readRatio(JsonFields ratio) {
        return new LogRatio(ratio.number("logNumerator"), ratio.number("logDenominator"));
    }

    private static FailedPaths readFailed(JsonFields failed) {
        return new FailedPaths(
                failed.whole("count"), failed.number("logWeightAtEvent"), failed.number("logWeightSafe"));
    }

    private static Map<String, Object> write(ReplicationResult.LineageWeights lineage) {
        return object(
                "logWeight", lineage.logWeight(),
                "logTail", boxed(lineage.logTail()),
                "means", boxed(lineage.means()),
                "variances", boxed(lineage.variances()));
    }

    private static ReplicationResult.LineageWeights readLineage(JsonFields lineage) {
        return new ReplicationResult.LineageWeights(
                lineage.number("logWeight"),
                unboxed(lineage.numbers("logTail")),
                unboxed(lineage.numbers("means")),
                unboxed(lineage.numbers("variances")));
    }

    private static Map<String, Object> write(ReplicationResult.ReportedStage stage) {
        return object(
                "level", stage.level(),
                "probability", stage.probability(),
                "steps", stage.steps(),
                "diagnostics", new TreeMap<>(stage.diagnostics()));
    }

    private static ReplicationResult.ReportedStage readStage(JsonFields stage) {
        JsonFields given = stage.object("diagnostics");
        Map<String, Double> diagnostics = new HashMap<>();
        given.values().keySet().forEach(name -> diagnostics.put(name, given.number(name)));
        return new ReplicationResult.ReportedStage(
                stage.number("level"), stage.number("probability"), stage.whole("steps"), diagnostics);
    }

    private static SortedMap<Integer, Double> readRoutes(JsonFields result) {
        SortedMap<Integer, Double> logWeights = new TreeMap<>();
        if (result.has(ROUTES)) {
            result.objects(ROUTES, route -> Map.entry((int) route.whole("route"), route.number("logWeight")))
                    .forEach(route -> logWeights.put(route.getKey(), route.getValue()));
        }
        return logWeights;
    }

    private static List<Double> boxed(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
