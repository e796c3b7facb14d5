package dev.longshot.system.models;

import static dev.longshot.system.models.Runs.assertFinds;
import static dev.longshot.system.models.Runs.model;
import static dev.longshot.system.models.Runs.tilted;

import dev.longshot.runner.Experiment;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueuesTest {
    private static final int SIDE = 45;

    @Test
    void markovQueueIsTheGamblersRuin() {
        assertFinds(3.0 / 31, model("queue", "start = 2; threshold = 5").algorithm("crude"), 0.005);
        assertFinds(1 / (Math.pow(2, 40) - 1), tilted(model("queue", "threshold = 40")), 0.01);
    }

    /** Returns the law of the number of Poisson events, of this mean, during a time of the given law. */
    private static double[] counts(String law, double mean) {
        double[] counts = new double[30];
        double poisson = Math.exp(law.equals("uniform") ? -2 * mean : -mean);
        double beyond = 1;
        double negativeBinomial = Math.pow(1 + mean / 0.5, -0.5);
        for (int k = 0; k < counts.length; k++) {
            beyond -= poisson;
            counts[k] = law.equals("uniform") ? beyond / (2 * mean) : law.equals("gamma") ? negativeBinomial : poisson;
            poisson *= (law.equals("uniform") ? 2 * mean : mean) / (k + 1);
            negativeBinomial *= (k + 0.5) / (k + 1) * mean / (mean + 0.5);
        }
        return counts;
    }

    @ParameterizedTest
    @ValueSource(strings = {"deterministic", "uniform", "gamma"})
    void generalServiceMatchesTheChainAtDepartures(String law) {
        double[] arrivals = counts(law, 0.5);
        double[] empties = new double[8];
        empties[0] = 1;
        for (int sweep = 0; sweep < 500; sweep++) {
            for (int n = 1; n < 8; n++) {
                int length = n;
                empties[n] = IntStream.range(0, 8 - n)
                        .mapToDouble(k -> arrivals[k] * empties[length + k - 1])
                        .sum();
            }
        }
        assertQueue(1 - empties[1], "service", law);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deterministic", "uniform", "gamma"})
    void generalArrivalsMatchTheChainAtArrivals(String law) {
        double[] services = counts(law, 2);
        double[] fills = new double[9];
        fills[8] = 1;
        for (int sweep = 0; sweep < 500; sweep++) {
            for (int n = 1; n < 8; n++) {
                int length = n;
                fills[n] = IntStream.range(0, n)
                        .mapToDouble(k -> services[k] * fills[length - k + 1])
                        .sum();
            }
        }
        assertQueue(fills[1], "arrival", law);
    }

    private static void assertQueue(double truth, String side, String law) {
        Experiment experiment = model(
                "queue",
                "threshold = 8;" + side + "-law = '" + law + "';" + (law.equals("gamma") ? side + "-shape = 0.5" : ""));
        assertFinds(truth, tilted(experiment), 0.01);
        assertFinds(truth, experiment.algorithm("fixed-effort"), 0.025);
    }

    /** Steps the uniformised tandem queue backward once; a move that is not possible stays put. */
    private static double[][] stepBack(double[][] chance, double[] rates, String target, int threshold) {
        double[][] next = new double[SIDE][SIDE];
        for (int a = 0; a < SIDE; a++) {
            for (int b = 0; b < SIDE; b++) {
                int severity = target.equals("second") ? b : target.equals("total") ? a + b : Math.min(a, b);
                next[a][b] = severity >= threshold
                        ? 1
                        : (rates[0] * chance[Math.min(a + 1, SIDE - 1)][b]
                                        + rates[1] * (a > 0 ? chance[a - 1][Math.min(b + 1, SIDE - 1)] : chance[a][b])
                                        + rates[2] * chance[a][Math.max(0, b - 1)])
                                / (rates[0] + rates[1] + rates[2]);
            }
        }
        return next;
    }

    private static double beforeEmpty(double first, double second, String target, int threshold) {
        double[][] chance = new double[SIDE][SIDE];
        for (int sweep = 0; sweep < 1500; sweep++) {
            chance = stepBack(chance, new double[] {1, first, second}, target, threshold);
            chance[0][0] = 0;
        }
        return chance[1][0];
    }

    private static Experiment tandem(double first, double second, String target, int threshold) {
        return model(
                "tandem-queue",
                "service-rates = [" + first + ", " + second + "]; target = '" + target + "'; threshold = " + threshold);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 2, second, 12",
        "2, 4, second, 10",
        "3, 3, total, 14",
        "2, 4, total, 14",
        "4, 2, total, 14",
        "3, 2, shorter, 6",
        "2, 3, shorter, 6",
        "6, 2, shorter, 4"
    })
    void tandemMatchesItsLinearSystemWhicheverQueueIsTheBottleneck(
            double first, double second, String target, int threshold) {
        double truth = beforeEmpty(first, second, target, threshold);
        Experiment experiment = tandem(first, second, target, threshold);
        assertFinds(truth, tilted(experiment), 0.015);
        assertFinds(truth, experiment.algorithm("fixed-effort"), 0.04);
    }

    @ParameterizedTest
    @ValueSource(strings = {"second-queue", "fewest-moves", "interpolated"})
    void tandemIsRightUnderThePapersImportanceFunctions(String name) {
        assertFinds(
                beforeEmpty(4, 2, "second", 6),
                tandem(4, 2, "second", 6).algorithm("fixed-effort").set("importance.name", name),
                0.01);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, total, 11", "2, 3, second, 7", "3, 2, shorter, 4", "0.5, 2, second, 4"})
    void tandemWithAHorizonMatchesUniformisation(double first, double second, String target, int threshold) {
        double[] rates = {1, first, second};
        double moves = 3 * (1 + first + second);
        double[][] chance = stepBack(new double[SIDE][SIDE], rates, target, threshold);
        double truth = 0;
        double poisson = Math.exp(-moves);
        for (int k = 0; k < 100; k++) {
            truth += poisson * chance[1][0];
            poisson *= moves / (k + 1);
            chance = stepBack(chance, rates, target, threshold);
        }
        assertFinds(
                truth,
                tandem(first, second, target, threshold).set("model.horizon", 3).algorithm("ams"),
                0.03);
    }
}
