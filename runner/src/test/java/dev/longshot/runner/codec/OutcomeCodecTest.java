package dev.longshot.runner.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.runner.engine.Outcome;
import dev.longshot.runner.format.PlainData;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class OutcomeCodecTest {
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
        Outcome outcome = new Outcome(
                count,
                count / 2,
                count / 3,
                List.of(new Outcome.Share(
                        first, new double[] {second, first}, new double[] {first}, new double[] {second})),
                List.of(new Outcome.Stage(second, first, count, Map.of(text, second))),
                first,
                second,
                first / 2,
                second / 2,
                List.of(text, "NaN", "two\nlines"));

        String line = PlainData.toLine(OutcomeCodec.write(outcome));

        assertThat(line).matches("[\\x20-\\x7F]+");
        assertThat(OutcomeCodec.read(Fields.parse(line)))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(outcome);
    }
}
