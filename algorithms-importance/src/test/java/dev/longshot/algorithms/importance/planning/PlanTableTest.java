package dev.longshot.algorithms.importance.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Settings;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTableTest {
    private static final StochasticProcess<?> PROCESS =
            Model.of(Noise::gaussian, 5).process();

    private static final Map<String, Object> TAIL = Map.of("coordinates", 0, "values", 1, "tail", List.of(4.8, 0.99));
    private static final Map<String, Object> CELLS =
            Map.of("coordinates", 1, "values", -1, "cuts", 0, "cells", List.of(0.4, 0.6));
    private static final Map<String, Object> NORMAL =
            Map.of("coordinates", List.of(0, 1), "values", List.of(0.8, 0.6), "normal", List.of(5, 1));

    private static Map<String, Object> shearedAlong(int coordinate) {
        return Map.of(
                "coordinates",
                1,
                "values",
                1,
                "laplace",
                List.of(1, 6, 2),
                "shear",
                Map.of("coordinates", coordinate, "values", 0.5));
    }

    private static Map<String, Object> shell(List<Map<String, Object>> axes, int secondCoordinate) {
        List<Map<String, Object>> directions =
                List.of(Map.of("coordinates", 0, "values", 1), Map.of("coordinates", secondCoordinate, "values", 1));
        return Map.of(
                "share",
                1,
                "spread",
                1,
                "axes",
                axes,
                "shell",
                Map.of("directions", directions, "offset", 1, "concentration", 0.6, "laplace", List.of(0, 6, 2)));
    }

    private static Settings table(List<Integer> draws, List<Map<String, Object>> axes) {
        return table(draws, Map.of("share", 1, "spread", 1, "axes", axes));
    }

    /** Spells out the form that journals hold. */
    private static Settings table(List<Integer> draws, Map<String, Object> firstComponent) {
        return Settings.of(
                "mixture",
                Map.of(
                        "draws",
                        draws,
                        "log-probability",
                        -15,
                        "variance",
                        1,
                        "centres",
                        List.of(Map.of("coordinates", 0, "values", 5)),
                        "components",
                        List.of(firstComponent, Map.of("share", 3, "spread", 1.5, "axes", List.of(NORMAL)))));
    }

    @Test
    void aStoredPlanHasTheDensityThatItStatesAndIsWrittenBackWhole() {
        SamplingPlan plan = PlanTable.readChecked(table(List.of(2), List.of(TAIL, CELLS)), PROCESS);
        double[] point = {5, -1};
        double first = StandardNormal.cdf((0.99 * 5 - 4.8) / Math.sqrt(1 - 0.99 * 0.99))
                / StandardNormal.cdf(-4.8)
                * 0.6
                / 0.5;
        double second = Math.exp((26 - 1.6 * 1.6 - 3.8 * 3.8 / 2.25) / 2) / 1.5;

        assertThat(plan.mixture().logRatio(point)).isCloseTo(Math.log(first / 4 + 3 * second / 4), within(1e-9));
        assertThat(PlanTable.read(PlanTable.write(plan)).mixture().logRatio(point))
                .isCloseTo(plan.mixture().logRatio(point), within(1e-12));
    }

    @Test
    void aShearedAxisHasTheDensityThatItStatesAndIsWrittenBackWhole() {
        Map<String, Object> plain = Map.of("coordinates", 0, "values", 1, "normal", List.of(0, 1));
        SamplingPlan plan = PlanTable.readChecked(table(List.of(2), List.of(plain, shearedAlong(0))), PROCESS);
        Component stored =
                PlanTable.read(PlanTable.write(plan)).mixture().parts().get(0).component();
        double density = 1.5 * Math.exp(-2 * (-1 + 0.5 * 5 - 1));

        assertThat(stored.logRatio(new double[] {5, -1}, 26))
                .isCloseTo(Math.log(density * Math.sqrt(2 * Math.PI)) + 0.5, within(1e-12));
    }

    @Test
    void aShellHasTheDensityThatItStatesAndIsWrittenBackWhole() {
        SamplingPlan plan = PlanTable.readChecked(table(List.of(2), shell(List.of(), 1)), PROCESS);
        Component stored =
                PlanTable.read(PlanTable.write(plan)).mixture().parts().get(0).component();

        // The point lies 5 from the centre, at a cosine of 0.6.
        double ofDistance = 1.5 / (5 * 5) / 5;
        double ofAngle = 0.8 / (1 - 0.6 * 0.6) / (2 * Math.PI);
        assertThat(stored.logRatio(new double[] {2, 4}, 20))
                .isCloseTo(Math.log(ofDistance * ofAngle / 5 * 2 * Math.PI) + 10, within(1e-12));
    }

    @Test
    void whatWouldMakeTheWeightsWrongIsRefused() {
        assertRefused(table(List.of(2), shell(List.of(), 0)), "shell.directions[2].values: must have a length of 1");
        assertRefused(table(List.of(2), shell(List.of(TAIL), 1)), "shell: needs a spread of 1 and no axes");
        assertRefused(table(List.of(2), List.of(TAIL, shearedAlong(1))), "axes[2].shear.values: must be a combination");
        assertRefused(
                table(List.of(2), List.of(TAIL, NORMAL)),
                "mixture.components[1].axes[2].values: must have a length of 1");
        assertRefused(table(List.of(1), List.of(TAIL)), "must be below the number of draws, 1");
        assertRefused(table(List.of(2, 3), List.of(TAIL)), "mixture.draws: must have 1 entries");
        assertRefused(table(List.of(2), List.of(Map.of("coordinates", 0, "values", 1))), "just one of the keys");
        assertRefused(
                table(List.of(2), List.of(Map.of("coordinates", 0, "values", 1, "cuts", 0, "cells", List.of(0, 1)))),
                "cells[1]: must be above 0");
    }

    private static void assertRefused(Settings table, String message) {
        assertThatThrownBy(() -> PlanTable.readChecked(table, PROCESS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
