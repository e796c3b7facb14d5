package dev.longshot.algorithms.importance.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HiddenRoutesTest {
    /** Makes a route in the tail of each input. The severity has led to the first alone. */
    private static HiddenRoutes tails(double... distances) {
        List<FoundRoute> routes = IntStream.range(0, distances.length)
                .mapToObj(input -> FoundRoute.at(DesignPoint.box(SparseVector.single(input, distances[input]))))
                .toList();
        double[] hit = routes.get(0).centre().toArray(distances.length);
        double total = Arrays.stream(distances)
                .map(distance -> Math.exp(StandardNormal.logTail(distance)))
                .sum();
        return new HiddenRoutes(routes, List.of(hit), Math.log(total));
    }

    @Test
    void theOtherOfTwoEqualRoutesIsHidden() {
        assertThat(tails(5, 5).shareOfRegions()).isCloseTo(0.5, within(1e-9));
        assertThat(tails(5, 5).share(new double[] {0.7, 0.3})).isEqualTo(0.3);
    }

    @Test
    void manyRoutesThatAreLikeOneThatWasTakenAreNot() {
        assertThat(tails(5, 5, 5, 5, 5, 5).shareOfRegions()).isZero();
    }

    @Test
    void aRouteBesideThemIs() {
        assertThat(tails(5, 5, 5, 5, 5, 3).shareOfRegions()).isGreaterThan(0.99);
    }

    @Test
    void manyLikeRoutesAreHiddenIfNoneWasTaken() {
        assertThat(tails(7, 5, 5, 5, 5, 5).shareOfRegions()).isGreaterThan(0.99);
    }
}
