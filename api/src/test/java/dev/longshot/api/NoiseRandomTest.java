package dev.longshot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NoiseRandomTest {
    private static final double LEAST = Double.MIN_NORMAL;
    private static final double GREATEST = Math.nextDown(1.0);

    /** Takes its draws from a supplier, and lists their laws. */
    private record ListingNoise(DoubleSupplier source, List<String> laws) implements Noise {
        static ListingNoise of(double... draws) {
            return new ListingNoise(DoubleStream.of(draws).iterator()::nextDouble, new ArrayList<>());
        }

        private double draw(String law) {
            laws.add(law);
            return source.getAsDouble();
        }

        @Override
        public double gaussian() {
            return draw("gaussian");
        }

        @Override
        public double uniform() {
            return draw("uniform");
        }

        @Override
        public double exponential() {
            return draw("exponential");
        }

        @Override
        public double gamma(double shape) {
            return draw("gamma");
        }

        @Override
        public int poisson(double mean) {
            return (int) draw("poisson");
        }
    }

    private static Random seeded() {
        return new ListingNoise(new SplittableRandom(1)::nextDouble, new ArrayList<>()).asRandom();
    }

    private static Arguments uniform(String name, double origin, double bound, ToDoubleFunction<Random> call) {
        return arguments(name, origin, bound, call);
    }

    static Stream<Arguments> reals() {
        return Stream.of(
                uniform("nextDouble()", 0, 1, Random::nextDouble),
                uniform("nextDouble(bound)", 0, 3, random -> random.nextDouble(3)),
                uniform("nextDouble(origin, bound)", 5, 7, random -> random.nextDouble(5, 7)),
                uniform("nextFloat()", 0, 1, Random::nextFloat),
                uniform("nextFloat(bound)", 0, 3, random -> random.nextFloat(3)),
                uniform("nextFloat(origin, bound)", -5, 7, random -> random.nextFloat(-5, 7)),
                uniform("doubles()", 0, 1, random -> random.doubles().limit(1).sum()),
                uniform("doubles(size)", 0, 1, random -> random.doubles(1).sum()),
                uniform(
                        "doubles(origin, bound)",
                        5,
                        7,
                        random -> random.doubles(5, 7).limit(1).sum()),
                uniform(
                        "doubles(size, origin, bound)",
                        5,
                        7,
                        random -> random.doubles(1, 5, 7).sum()));
    }

    static Stream<Arguments> integers() {
        return Stream.of(
                uniform("nextBoolean()", 0, 2, random -> random.nextBoolean() ? 1 : 0),
                uniform("nextInt(bound)", 0, 7, random -> random.nextInt(7)),
                uniform("nextInt(origin, bound)", -2e9, 2e9, random -> random.nextInt(-2_000_000_000, 2_000_000_000)),
                uniform("nextLong(bound)", 0, 7, random -> random.nextLong(7)),
                uniform("nextLong(origin, bound)", -3, 8, random -> random.nextLong(-3, 8)),
                uniform(
                        "ints(origin, bound)",
                        1,
                        7,
                        random -> random.ints(1, 7).limit(1).sum()),
                uniform(
                        "ints(size, origin, bound)",
                        1,
                        7,
                        random -> random.ints(1, 1, 7).sum()),
                uniform(
                        "longs(origin, bound)",
                        1,
                        7,
                        random -> random.longs(1, 7).limit(1).sum()),
                uniform(
                        "longs(size, origin, bound)",
                        1,
                        7,
                        random -> random.longs(1, 1, 7).sum()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("reals")
    void aRealScalesOneUniformAndStaysBelowItsBound(
            String name, double origin, double bound, ToDoubleFunction<Random> call) {
        for (double uniform : new double[] {LEAST, 0.1, 0.5, 0.77, GREATEST}) {
            ListingNoise noise = ListingNoise.of(uniform);
            assertThat(call.applyAsDouble(noise.asRandom()))
                    .isCloseTo(origin + uniform * (bound - origin), within(1e-6))
                    .isGreaterThanOrEqualTo(origin)
                    .isLessThan(bound);
            assertThat(noise.laws()).containsExactly("uniform");
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("integers")
    void anIntegerRoundsOneUniformDown(String name, double origin, double bound, ToDoubleFunction<Random> call) {
        for (double uniform : new double[] {LEAST, 0.1, 0.49, 0.5, 0.77, GREATEST}) {
            ListingNoise noise = ListingNoise.of(uniform);
            assertThat(call.applyAsDouble(noise.asRandom()))
                    .isEqualTo(origin + Math.floor(uniform * (bound - origin)))
                    .isLessThan(bound);
            assertThat(noise.laws()).containsExactly("uniform");
        }
    }

    @Test
    void gaussiansAndExponentialsAreDrawsOfTheirOwnLaws() {
        ListingNoise noise = ListingNoise.of(-40, 3, 700);
        Random random = noise.asRandom();

        assertThat(List.of(random.nextGaussian(), random.nextGaussian(10, 2), random.nextExponential()))
                .containsExactly(-40.0, 16.0, 700.0);
        assertThat(noise.laws()).containsExactly("gaussian", "gaussian", "exponential");
    }

    @Test
    void theHighBitsRiseWithTheFirstDrawAndTheLowestByteWithTheSecond() {
        assertThat(ListingNoise.of(0.75, 0.5).asRandom().nextLong()).isEqualTo(0xC000_0000_0000_0080L);
        assertThat(ListingNoise.of(GREATEST, GREATEST).asRandom().nextLong()).isEqualTo(-1);
        assertThat(ListingNoise.of(0.75, 0.5).asRandom().nextInt()).isEqualTo(0xC000_0000);
        assertThat(ListingNoise.of(0.25, 0.5).asRandom().ints(1).sum()).isEqualTo(0x4000_0000);
    }

    @Test
    void everyBitIsFair() {
        int count = 40_000;
        long[] longs = seeded().longs(count).toArray();
        for (int bit = 0; bit < Long.SIZE; bit++) {
            long ones = 0;
            for (long value : longs) {
                ones += (value >>> bit) & 1;
            }
            assertThat((double) ones).as("bit %d", bit).isCloseTo(count / 2.0, within(4.5 * Math.sqrt(count) / 2));
        }
    }

    @Test
    void aWideRangeRisesWithTheFirstDraw() {
        assertThat((double) ListingNoise.of(0.7, 0.3).asRandom().nextLong(1_000_000_000_000L))
                .isCloseTo(7e11, within(1.0));
        assertThat((double) ListingNoise.of(0.7, 0.3).asRandom().nextLong(Long.MIN_VALUE, Long.MAX_VALUE))
                .isCloseTo(0.2 * 0x1p64, within(1e6));
        assertThat(ListingNoise.of(0.75).asRandom().nextDouble(-1e308, 1e308)).isCloseTo(5e307, within(1e294));
    }

    /** Scaling 2^64 values to 3 * 2^61 without rejection would give one residue a share of 2/8. */
    @Test
    void aWideRangeIsEven() {
        int count = 30_000;
        long hits = seeded().longs(count, 0, 3L << 61)
                .filter(value -> value % 3 == 2)
                .count();

        assertThat((double) hits).isCloseTo(count / 3.0, within(4 * Math.sqrt(count * 2.0 / 9)));
    }

    @Test
    void aParallelStreamDrawsInOrder() {
        assertThat(seeded().doubles(10_000).parallel().toArray())
                .isEqualTo(seeded().doubles(10_000).toArray());
    }

    @Test
    void refusesASeed() {
        assertThatThrownBy(() -> seeded().setSeed(0))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("give the seed to the run");
    }

    @Test
    void refusesWhatARandomRefuses() {
        List<Consumer<Random>> calls = List.of(
                random -> random.nextInt(0),
                random -> random.nextLong(3, 3),
                random -> random.nextDouble(Double.NaN),
                random -> random.nextFloat(0, Float.POSITIVE_INFINITY),
                random -> random.nextGaussian(0, -1),
                random -> random.ints(-1),
                random -> random.ints(2, 1),
                random -> random.doubles(2, 1));
        for (Consumer<Random> call : calls) {
            assertThatIllegalArgumentException().isThrownBy(() -> call.accept(new Random(1)));
            assertThatIllegalArgumentException().isThrownBy(() -> call.accept(seeded()));
        }
    }
}
