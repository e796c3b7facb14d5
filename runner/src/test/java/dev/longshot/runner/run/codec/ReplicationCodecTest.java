package dev.longshot.runner.run.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.runner.config.format.PlainData;
import dev.longshot.runner.engine.FailedPaths;
import dev.longshot.runner.engine.LogRatio;
import dev.longshot.runner.engine.Prediction;
import dev.longshot.runner.engine.ReplicationResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReplicationCodecTest {
    @Provide
    Arbitrary<Double> anyDouble() {
        return Arbitraries.oneOf(
                Arbitraries.randomValue(random -> Double.longBitsToDouble(random.nextLong())),
                Arbitraries.of(
                        -0.0, 1e23, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    @Property(tries = 300, seed = "1")
    void everyBitComesBackFromOneLineOfAscii(
            @ForAll("anyDouble") double first,
            @ForAll("anyDouble") double second,
            @ForAll long count,
            @ForAll String text) {
        ReplicationResult outcome = new ReplicationResult(
                count,
                count / 2,
                count / 3,
                List.of(new ReplicationResult.LineageWeights(
                        first, new double[] {second, first}, new double[] {first}, new double[] {second})),
                count % 2 == 0 ? Optional.empty() : Optional.of(new LogRatio(-700.25, Double.NEGATIVE_INFINITY)),
                count % 2 == 0 ? new TreeMap<>() : new TreeMap<>(Map.of(0, first, 7, second)),
                List.of(new ReplicationResult.ReportedStage(second, first, count, Map.of(text, second))),
                first,
                second,
                first / 2,
                second / 2,
                count % 2 == 0 ? 0 : 0.25,
                count % 2 == 0 ? FailedPaths.NONE : new FailedPaths(3, first, second),
                count % 2 == 0 ? List.of() : List.of(new Prediction(first, second, List.of(second, first))),
                List.of(text, "NaN", "two\nlines"));

        String line = PlainData.toLine(ReplicationCodec.write(outcome));

        assertThat(line).matches("[\\x20-\\x7F]+");
        assertThat(ReplicationCodec.read(JsonFields.parse(line)))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(outcome);
    }
}
