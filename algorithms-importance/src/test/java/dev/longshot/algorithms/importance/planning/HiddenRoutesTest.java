package dev.longshot.algorithms.importance.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.routes.DesignPoint;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HiddenRoutesTest {
    private static final int INPUTS = 8;
    private static final double LOG_TAIL = StandardNormal.logTail(5);

    /** Makes a route in the tail of each of the first inputs. */
    private static List<FoundRoute> tails(double... distances) {
        return IntStream.range(0, distances.length)
                .mapToObj(input -> FoundRoute.at(DesignPoint.box(SparseVector.single(input, distances[input]))))
                .toList();
    }

    private static List<double[]> hitIn(int input) {
        return List.of(SparseVector.single(input, 7.5).toArray(INPUTS));
    }

    /** Returns the probability of the hidden regions in units of a tail beyond 5, after a hit in one input's tail. */
    private static double hiddenTails(List<FoundRoute> routes, int input) {
        return new HiddenRoutes(routes, hitIn(input), LOG_TAIL).shareOfRegions(route -> true, LOG_TAIL);
    }

    @Test
    void theOtherOfTwoEqualRoutesIsHidden() {
        assertThat(hiddenTails(tails(5, 5), 0)).isCloseTo(1, within(1e-9));
    }

    @Test
    void manyRoutesThatAreLikeOneThatWasTakenAreNotButAnotherBesideThemIs() {
        assertThat(hiddenTails(tails(6, 6, 6, 6, 6, 5), 0)).isCloseTo(1, within(1e-9));
    }

    @Test
    void manyLikeRoutesAreHiddenIfNoneWasTaken() {
        assertThat(hiddenTails(tails(7, 5, 5, 5, 5, 5), 0)).isCloseTo(5, within(1e-9));
    }

    @Test
    void aHitOnARouteThatIsNotListedTakesNone() {
        assertThat(hiddenTails(tails(5), 7)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aFewOfVeryManyLikeRoutesCountOnlyForTheirOwnRegions() {
        HiddenRoutes hidden = new HiddenRoutes(tails(5, 5, 5, 5, 5), hitIn(7), LOG_TAIL + Math.log(5000));

        assertThat(hidden.share(new double[] {0.2, 0.2, 0.2, 0.2, 0.2})).isCloseTo(0.001, within(1e-9));
    }

    @Test
    void aDiffuseRouteIsHiddenOnlyIfDesignPointsExplainWhatTheSeverityLedTo() {
        List<FoundRoute> routes = new ArrayList<>(tails(5, 5, 5, 5, 5));
        routes.add(FoundRoute.around(SparseVector.single(7, 4)));
        double[] shares = {0.02, 0.02, 0.02, 0.02, 0.02, 0.9};

        assertThat(new HiddenRoutes(routes, hitIn(0), LOG_TAIL + Math.log(5)).share(shares))
                .isEqualTo(0.9);
        assertThat(new HiddenRoutes(routes, hitIn(0), LOG_TAIL + Math.log(5000)).share(shares))
                .isZero();
    }
}
