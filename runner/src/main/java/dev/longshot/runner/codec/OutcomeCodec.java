package dev.longshot.runner.codec;

import static dev.longshot.runner.format.PlainData.object;

import dev.longshot.runner.engine.Outcome;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A replication as plain data, for journals and clusters. The keys belong to version 1 of the journal's format. */
public final class OutcomeCodec {
    private OutcomeCodec() {}

    public static Map<String, Object> write(Outcome outcome) {
        return object(
                "steps", outcome.steps(),
                "calls", outcome.calls(),
                "starts", outcome.starts(),
                "shares", outcome.shares().stream().map(OutcomeCodec::write).toList(),
                "stages", outcome.stages().stream().map(OutcomeCodec::write).toList(),
                "extinction", outcome.extinction(),
                "relativeVariance", outcome.relativeVariance(),
                "degreesOfFreedom", outcome.degreesOfFreedom(),
                "relativeBias", outcome.relativeBias(),
                "warnings", outcome.warnings());
    }

    public static Outcome read(Fields outcome) {
        return new Outcome(
                outcome.whole("steps"),
                outcome.whole("calls"),
                outcome.whole("starts"),
                outcome.objects("shares", OutcomeCodec::readShare),
                outcome.objects("stages", OutcomeCodec::readStage),
                outcome.number("extinction"),
                outcome.number("relativeVariance"),
                outcome.number("degreesOfFreedom"),
                outcome.number("relativeBias"),
                outcome.texts("warnings"));
    }

    private static Map<String, Object> write(Outcome.Share share) {
        return object(
                "logWeight", share.logWeight(),
                "logTail", boxed(share.logTail()),
                "means", boxed(share.means()),
                "variances", boxed(share.variances()));
    }

    private static Outcome.Share readShare(Fields share) {
        return new Outcome.Share(
                share.number("logWeight"),
                unboxed(share.numbers("logTail")),
                unboxed(share.numbers("means")),
                unboxed(share.numbers("variances")));
    }

    private static Map<String, Object> write(Outcome.Stage stage) {
        return object(
                "level", stage.level(),
                "probability", stage.probability(),
                "steps", stage.steps(),
                "diagnostics", new TreeMap<>(stage.diagnostics()));
    }

    private static Outcome.Stage readStage(Fields stage) {
        Fields given = stage.object("diagnostics");
        Map<String, Double> diagnostics = new HashMap<>();
        given.values().keySet().forEach(name -> diagnostics.put(name, given.number(name)));
        return new Outcome.Stage(stage.number("level"), stage.number("probability"), stage.whole("steps"), diagnostics);
    }

    private static List<Double> boxed(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
