package dev.longshot.runner.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Interval;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches functions with known roots, whose readings have Gaussian noise and honest 95% intervals. */
class RootSearchTest {
    private static final double ERROR = 0.05;
    private static final double SD = ERROR / Math.log(10);
    private static final int SEARCHES = 1000;

    /** Takes the slope at the root, in decades. */
    private record Curve(String name, DoubleUnaryOperator excess, double low, double high, double root, double slope) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final SplittableRandom random = new SplittableRandom(1);
    private int readings;

    static Stream<Curve> smoothCurves() {
        return Stream.of(
                new Curve("line", x -> 9 - 0.3 * x, 2, 200, 30, 0.3),
                new Curve("parabola", x -> 9 - x * x / 4, 0, 40, 6, 3),
                new Curve("rising power", x -> 3 * Math.log10(x / 2e-4), 1e-9, 1, 2e-4, 3 / 2e-4 / Math.log(10)),
                new Curve("plateau", x -> Math.min(9, 2 * (80.5 - x)), -100, 100, 80.5, 2),
                new Curve("root at zero", x -> x + x * x * x, -3, 5, 0, 1),
                new Curve("impossible beyond", x -> 9 + 6 * Math.log10(Math.max(0, 1 - x)), 0, 5, 0.968377, 82.4));
    }

    private Root search(DoubleUnaryOperator excess, SearchRange range, double sd) {
        RootSearch.NoisyFunction function = (at, isPrecise) -> {
            readings++;
            double own = isPrecise ? sd : 3 * sd;
            double value = excess.applyAsDouble(at) + own * random.nextGaussian();
            return Optional.of(
                    new Reading(at, new Interval(value, value - 1.96 * own, value + 1.96 * own), isPrecise || sd == 0));
        };
        Reading low = function.read(range.low(), false).orElseThrow();
        Reading high = function.read(range.high(), false).orElseThrow();
        return RootSearch.find(
                range, ERROR, low.side() > 0 ? low : high, low.side() > 0 ? high : low, List.of(low, high), function);
    }

    @ParameterizedTest
    @MethodSource("smoothCurves")
    void theIntervalHoldsTheRootAndIsNarrowAndCheap(Curve curve) {
        List<Root> searches = Stream.generate(
                        () -> search(curve.excess(), new SearchRange(curve.low(), curve.high(), false), SD))
                .limit(SEARCHES)
                .toList();
        List<Interval> roots = searches.stream().map(Root::interval).toList();
        double sdOfOneRun = SD / curve.slope();

        assertThat(roots.stream()
                        .filter(root -> root.low() <= curve.root() && curve.root() <= root.high())
                        .count())
                .isGreaterThanOrEqualTo(950);
        assertThat(roots.stream()
                        .mapToDouble(root -> root.high() - root.low())
                        .average()
                        .orElseThrow())
                .isLessThan(8 * sdOfOneRun);
        assertThat(roots.stream().mapToDouble(Interval::value).average().orElseThrow())
                .isCloseTo(curve.root(), within(0.2 * sdOfOneRun));
        assertThat(readings).isLessThan(18 * SEARCHES);
        assertThat(searches.stream()
                        .filter(search -> search.kind() != Root.Kind.PLAIN || !search.seemsMonotone())
                        .count())
                .isLessThan(10);
    }

    @ParameterizedTest
    @MethodSource("smoothCurves")
    void aSolvedAnswerIsPursuedFar(Curve curve) {
        Root search = search(curve.excess(), new SearchRange(curve.low(), curve.high(), false), 0);
        Interval root = search.interval();

        assertThat(curve.root()).isBetween(root.low(), root.high());
        assertThat(root.high() - root.low()).isLessThan(1e-3 / curve.slope());
        assertThat(search.kind()).isEqualTo(Root.Kind.PLAIN);
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 30", "false, 1, 30", "true, -1, -30", "false, -1, -30"})
    void aCountGetsTheFirstWholeNumberThatMeetsTheTarget(boolean takesOnlyWholeNumbers, int sign, double expected) {
        for (DoubleUnaryOperator rounding : List.<DoubleUnaryOperator>of(
                Math::ceil, Math::floor, x -> x == Math.rint(x) ? x : Double.POSITIVE_INFINITY)) {
            DoubleUnaryOperator excess = x -> {
                assertThat(!takesOnlyWholeNumbers || x == Math.rint(x)).isTrue();
                return 8.85 - 0.3 * rounding.applyAsDouble(sign * x);
            };

            Root search = search(excess, new SearchRange(-90, 90, takesOnlyWholeNumbers), SD);

            assertThat(search.interval()).isEqualTo(new Interval(expected, expected, expected));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCountThatIsTooNearToTellKeepsBothNumbersInItsInterval(boolean takesOnlyWholeNumbers) {
        // The count 30 misses the target by a hair.
        long held = Stream.generate(() -> search(
                                x -> 9.001 - 0.3 * Math.ceil(x), new SearchRange(2, 90, takesOnlyWholeNumbers), SD)
                        .interval())
                .limit(SEARCHES)
                .filter(root -> root.low() <= 31 && root.high() > 30)
                .count();

        assertThat(held).isGreaterThanOrEqualTo(950);
    }

    @Test
    void aJumpElsewhereIsClosedIn() {
        Root search = search(x -> x < Math.PI ? 1 : -1, new SearchRange(0, 10, false), SD);

        assertThat(search.kind()).isEqualTo(Root.Kind.JUMP);
        assertThat(search.interval().value())
                .isBetween(Math.PI, Math.PI + 1e-3)
                .isEqualTo(search.interval().high());
    }

    @Test
    void aSteepFallBetweenLargeWholeNumbersIsNoCount() {
        Root root = search(x -> Math.max(-3, Math.min(3, 30 * (50_000.3 - x))), new SearchRange(0, 1e5, false), SD);

        assertThat(50_000.3).isBetween(root.interval().low(), root.interval().high());
    }

    @Test
    void aBumpThatItMeetsIsNoticed() {
        assertThat(search(x -> x == 0 ? 1 : 10 - 3 * x, new SearchRange(0, 10, false), SD)
                        .seemsMonotone())
                .isFalse();
    }
}
