package dev.longshot.algorithms.splitting;

import dev.longshot.runner.Experiment;
import java.util.function.IntToDoubleFunction;

/** A tandem queue small enough to solve exactly, guided by its second queue, so that entrance states differ in worth. */
final class SmallTandem {
    static final int THRESHOLD = 5;

    private static final double ARRIVAL = 1;
    private static final double FIRST = 2.5;
    private static final double SECOND = 1.5;
    private static final int LONGEST = 60;

    private SmallTandem() {}

    /** Takes the lines of an algorithm table, separated by semicolons. */
    static Experiment with(String algorithm) {
        return Experiment.parse("""
                        [model]
                        name = "tandem-queue"
                        service-rates = [2.5, 1.5]
                        threshold = 5
                        [importance]
                        name = "second-queue"
                        [algorithm]
                        """ + algorithm.replace(';', '\n')).seed(1).threads(1);
    }

    static double probability(int threshold) {
        return expectation(threshold, first -> 1);
    }

    /** Solves for the mean of a function of the first queue at the event, which counts as 0 without the event. */
    static double expectation(int threshold, IntToDoubleFunction payoff) {
        double[][] value = new double[LONGEST + 2][threshold + 1];
        for (int sweep = 0; sweep < 1000; sweep++) {
            for (int x = 0; x <= LONGEST; x++) {
                value[x][threshold] = payoff.applyAsDouble(x);
                for (int y = x == 0 ? 1 : 0; y < threshold; y++) {
                    double flow = ARRIVAL * value[x + 1][y]
                            + (x > 0 ? FIRST * value[x - 1][y + 1] : 0)
                            + (y > 0 ? SECOND * value[x][y - 1] : 0);
                    value[x][y] = flow / (ARRIVAL + (x > 0 ? FIRST : 0) + (y > 0 ? SECOND : 0));
                }
            }
        }
        return value[1][0];
    }
}
