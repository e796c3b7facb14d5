package dev.longshot.system.models;

import static dev.longshot.system.models.Runs.assertFinds;
import static dev.longshot.system.models.Runs.model;
import static dev.longshot.system.models.Runs.tilted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffusionsTest {
    private static double brownianRuin(double drift, double start, double level) {
        return drift == 0 ? start / level : Math.expm1(-2 * drift * start) / Math.expm1(-2 * drift * level);
    }

    /** At the larger steps both barriers are within reach of one step. */
    @ParameterizedTest
    @CsvSource({"-1, 0.1", "-1, 1", "-1, 30", "0, 4", "0.5, 2"})
    void exactBrownianMotionHasTheWholeTailRightAtAnyStep(double drift, double dt) {
        Experiment experiment =
                model("brownian-drift", "start = 3.5; lower = 3; threshold = 4.5; dt = " + dt + "; drift = " + drift);
        Result result = assertFinds(brownianRuin(drift, 0.5, 1.5), experiment.algorithm("crude"), 0.005);
        assertThat(result.tail()).hasSizeGreaterThan(5);
        for (Result.TailPoint point : result.tail()) {
            assertThat(point.probability() / brownianRuin(drift, 0.5, Math.max(0.5, point.severity() - 3)))
                    .isCloseTo(1, within(4 * point.relativeError() + 1e-9));
        }
    }

    @Test
    void exactBrownianMotionIsRightFarOutUnderItsReversedDrift() {
        assertFinds(
                brownianRuin(-1, 0.5, 6),
                tilted(model("brownian-drift", "drift = -2; volatility = 2; start = 1; threshold = 12")),
                0.01);
    }

    @Test
    void gridBrownianMotionSolvesItsIntegralEquation() {
        double truth = new GaussianChain(x -> x - 0.25, 0.5, 1).exitsAbove(0, 2.5, 200);
        Experiment experiment = model("brownian-drift", "threshold = 2.5; dt = 0.25; crossing = 'grid'");
        assertFinds(truth, experiment.algorithm("crude"), 0.01);
        assertFinds(truth, tilted(experiment), 0.005);
    }

    @Test
    void doubleWellSolvesItsIntegralEquation() {
        double truth =
                new GaussianChain(x -> x - 0.08 * x * (x * x - 1), Math.sqrt(0.04 / 3), -0.9).exitsAbove(-1, 1, 1000);
        assertFinds(truth, model("double-well", "beta = 3; dt = 0.02").algorithm("crude"), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 3", "0, 1, 4", "1, 10, 3.5"})
    void ornsteinUhlenbeckMaximumMatchesQuadrature(double reversion, double horizon, double level) {
        double dt = horizon / 40;
        double truth = new GaussianChain(x -> x - reversion * dt * x, Math.sqrt(dt), 0.2).exitsAbove(-4, level, 40);
        Experiment experiment = model(
                "ornstein-uhlenbeck",
                "steps = 40; start = 0.2; reversion = " + reversion + "; horizon = " + horizon + "; threshold = "
                        + level);
        assertFinds(truth, tilted(experiment), 0.01);
        assertFinds(truth, experiment.algorithm("fixed-effort"), 0.04);
    }

    @Test
    void ornsteinUhlenbeckOscillationMatchesQuadrature() {
        GaussianChain chain = new GaussianChain(x -> 0.9 * x, Math.sqrt(0.1), 0);
        // Paths that reach the top, less those that reach it first, have been at the bottom before; and the mirror.
        double truth = 2 * (chain.exitsAbove(-4, 0.8, 10) - chain.exitsAbove(-0.8, 0.8, 10));
        assertFinds(
                truth,
                model("ornstein-uhlenbeck", "steps = 10; event = 'oscillation'; threshold = 0.8")
                        .algorithm("ams"),
                0.015);
    }

    /** With unequal reversions, no symmetry hides a mix-up of the coordinates. */
    @Test
    void planarPathMatchesQuadrature() {
        int side = 161;
        double width = 2.0 / side;
        double[][][] kernels = new double[2][side][side];
        double[] memories = {0.7, 0.95};
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < side; i++) {
                double centre = memories[axis] * (i - side / 2) * width;
                Arrays.setAll(
                        kernels[axis][i],
                        j -> GaussianChain.upperTail(((j - side / 2 - 0.5) * width - centre) / 0.2)
                                - GaussianChain.upperTail(((j - side / 2 + 0.5) * width - centre) / 0.2));
            }
        }
        double[][] falls = new double[side][side];
        for (int step = 0; step < 60; step++) {
            for (int i = 0; i < side; i++) {
                for (int j = 0; j < side; j++) {
                    double radius = width * Math.hypot(i - side / 2, j - side / 2);
                    falls[i][j] = radius <= 0.3 ? 1 : radius >= 1 ? 0 : falls[i][j];
                }
            }
            falls = timesTransposed(kernels[0], timesTransposed(kernels[1], falls));
        }
        String start = "start = [" + 40 * width + ", 0]";
        Experiment experiment = model(
                "ornstein-uhlenbeck-2d",
                start + "; reversions = [1.2, 0.2]; volatility = 0.4; dt = 0.25; inner-radius = 0.3; threshold = 1");
        assertFinds(1 - falls[side / 2 + 40][side / 2], experiment.algorithm("ams"), 0.01);
    }

    private static double[][] timesTransposed(double[][] left, double[][] right) {
        double[][] product = new double[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < left.length; j++) {
                for (int k = 0; k < left.length; k++) {
                    product[i][j] += left[i][k] * right[j][k];
                }
            }
        }
        return product;
    }

    @Test
    void simpleTailsMatchTheirClosedForms() {
        assertFinds(
                GaussianChain.upperTail(2) + GaussianChain.upperTail(1.5),
                model("gaussian-tails", "above = 2; below = -1.5").algorithm("crude"),
                0.005);
        assertFinds(Math.exp(-2), model("exponential-tail", "threshold = 2").algorithm("crude"), 0.005);
        assertFinds(Math.exp(-20), model("exponential-tail", "threshold = 20").algorithm("ideal-ams"), 0.03);
    }
}
