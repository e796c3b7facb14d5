package dev.longshot.runner.run.codec;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.engine.Prediction;
import java.util.List;
import java.util.Map;

/** The predictions of a surrogate as plain data. A record that has none lacks the key. */
public final class PredictionCodec {
    private static final String KEY = "predictions";

    private PredictionCodec() {}

    public static void write(List<Prediction> predictions, Map<String, Object> record) {
        if (!predictions.isEmpty()) {
            record.put(KEY, predictions.stream().map(PredictionCodec::write).toList());
        }
    }

    public static List<Prediction> read(JsonFields record) {
        return record.has(KEY)
                ? record.objects(
                        KEY,
                        row -> new Prediction(
                                row.number("expected"), row.number("severity"), row.numbers("observables")))
                : List.of();
    }

    private static Map<String, Object> write(Prediction prediction) {
        return object(
                "expected", prediction.expected(),
                "severity", prediction.severity(),
                "observables", prediction.observables());
    }
}
