package dev.longshot.system.models;

import static dev.longshot.system.models.Runs.assertFinds;
import static dev.longshot.system.models.Runs.model;

import dev.longshot.runner.Experiment;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalsTest {
    @Test
    void ruinInTheLongRunFollowsCramerAndLundberg() {
        Experiment experiment = model(
                "insurance-ruin",
                "arrival-rate = 1; premium-rate = 2; claim-shape = 1; claim-rate = 2; horizon = 20; threshold = 3");
        assertFinds(0.25 * Math.exp(-1.5 * 3), experiment.algorithm("ams"), 0.025);
    }

    /** Claims of shape 2 pass the reserve when fewer than two Poisson phases for each of them fit in it. */
    @Test
    void ruinWithoutPremiumsIsACompoundPoissonTail() {
        double truth = 0;
        double claims = Math.exp(-1.5);
        double phases = Math.exp(-6);
        double fewer = 0;
        for (int n = 1; n < 40; n++) {
            claims *= 1.5 / n;
            for (int k = 2 * n - 2; k < 2 * n; k++) {
                fewer += phases;
                phases *= 6.0 / (k + 1);
            }
            truth += claims * fewer;
        }
        Experiment experiment = model(
                "insurance-ruin",
                "arrival-rate = 0.5; premium-rate = 0; claim-shape = 2; claim-rate = 0.5; horizon = 3; threshold = 12");
        assertFinds(truth, experiment.algorithm("crude"), 0.005);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "6, 1", "1, 0"})
    void hawkesAgreesWithOgatasThinning(double start, double jump) {
        SplittableRandom random = new SplittableRandom(1);
        int paths = 500_000;
        double truth = (double) IntStream.range(0, paths)
                        .filter(path -> longestBurst(start, jump, random) >= 1)
                        .count()
                / paths;
        assertFinds(
                truth,
                model("hawkes", "horizon = 3; threshold = 1; start = " + start + "; jump = " + jump)
                        .algorithm("ams"),
                0.015);
    }

    private static double longestBurst(double start, double jump, SplittableRandom random) {
        double intensity = start;
        double time = 0;
        double last = -1;
        double began = 0;
        double longest = 0;
        while (true) {
            double bound = Math.max(1, intensity);
            double wait = random.nextExponential() / bound;
            time += wait;
            if (time > 3) {
                return longest;
            }
            intensity = 1 + (intensity - 1) * Math.exp(-2 * wait);
            if (random.nextDouble() * bound < intensity) {
                intensity += jump;
                began = time - last < 0.5 ? began : time;
                last = time;
                longest = Math.max(longest, time - began);
            }
        }
    }
}
