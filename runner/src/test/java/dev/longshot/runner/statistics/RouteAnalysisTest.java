package dev.longshot.runner.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Route;
import dev.longshot.runner.Result;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RouteAnalysisTest {
    private static final Route BY_LOAD = Route.of(Map.of("load", 9.0, "wind", 1.0, "snow", 2.0), Map.of("load", 1.0));
    private static final Route BY_BOTH = Route.of(Map.of("load", 5.0, "wind", 7.0), Map.of("load", 0.2, "wind", 0.8));

    @Test
    void routesAreListedByShareAndFactorsAreAveragedByIt() {
        RouteAnalysis analysis = RouteAnalysis.of(List.of(BY_LOAD, BY_BOTH), new TreeMap<>(Map.of(0, 0.25, 1, 0.75)));

        assertThat(analysis.routes()).extracting(Result.Route::share).containsExactly(0.75, 0.25);
        assertThat(analysis.importanceFactors().keySet()).containsExactly("wind", "load", "snow");
        assertThat(analysis.importanceFactors().get("wind")).isCloseTo(0.6, within(1e-12));
        assertThat(analysis.importanceFactors().get("snow")).isZero();
    }

    @Test
    void aRouteThatIsNegligibleOrHasNoDesignPointIsNotListedButStillCounts() {
        List<Route> described = List.of(BY_LOAD, BY_BOTH, Route.of(Map.of(), Map.of("ice", 1.0)));

        RouteAnalysis analysis = RouteAnalysis.of(described, new TreeMap<>(Map.of(0, 0.5, 1, 1e-5, 2, 0.5)));

        assertThat(analysis.routes()).hasSize(1);
        assertThat(analysis.importanceFactors().get("ice")).isCloseTo(0.5, within(1e-4));
    }

    @Test
    void routesThatTheAlgorithmDoesNotDescribeGiveNothing() {
        assertThat(RouteAnalysis.of(List.of(), new TreeMap<>(Map.of(0, 1.0)))).isEqualTo(RouteAnalysis.NONE);
    }
}
