package dev.longshot.benchmarks.hunt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * An Ornstein-Uhlenbeck process from 0, on the grid of Euler's scheme, up to time 1. Its noise may be stronger for a while.
 *
 * @param burstFrom the first step with stronger noise
 * @param burstTo the step after the last such
 */
record Mode(int steps, double reversion, int burstFrom, int burstTo, double burstFactor) {
    /** Without a lower barrier, the density is ignored from this many standard deviations below 0. */
    private static final double DEPTH = 7;

    /** A step of more standard deviations than this is far less likely than any event here. */
    private static final double LONGEST_STEP = 14;

    double diffusionAt(int step) {
        return step >= burstFrom && step < burstTo ? burstFactor : 1;
    }

    private double kept() {
        return 1 - reversion / steps;
    }

    /** Returns the standard deviation after each step. */
    double[] deviations() {
        double[] deviations = new double[steps];
        double variance = 0;
        for (int step = 0; step < steps; step++) {
            variance = kept() * kept() * variance + Math.pow(diffusionAt(step), 2) / steps;
            deviations[step] = Math.sqrt(variance);
        }
        return deviations;
    }

    /**
     * Returns the chance that it leaves an interval, whose lower end may be infinite. The density of the paths that are still
     * inside is carried from step to step by quadrature.
     *
     * @param panelWidth that of the rule, in standard deviations of a step
     */
    double exitChance(double lower, double upper, double panelWidth) {
        double unit = Math.sqrt(1.0 / steps);
        double from = Double.isFinite(lower)
                ? lower
                : -DEPTH * Arrays.stream(deviations()).max().orElseThrow();
        double[][] rule = Calculus.rule(from, upper, (int) Math.ceil((upper - from) / unit / panelWidth));
        double[] points = rule[0];
        double first = unit * diffusionAt(0);
        double[] masses = new double[points.length];
        Arrays.setAll(masses, i -> rule[1][i] * Calculus.normalDensity(points[i] / first) / first);
        double chance = exitFrom(0, lower, upper, first);
        Kernel usual = new Kernel(rule, lower, upper, unit);
        Kernel strong = burstFactor == 1 ? usual : new Kernel(rule, lower, upper, unit * burstFactor);
        for (int step = 1; step < steps; step++) {
            Kernel kernel = diffusionAt(step) == 1 ? usual : strong;
            chance += Calculus.dot(masses, kernel.exits);
            masses = kernel.applyTo(masses);
        }
        return chance;
    }

    /** Returns the chance that it passes an upper limit that depends on the time. The rule is laid anew under each step's limit. */
    double passageChance(DoubleUnaryOperator limit) {
        double[] deviations = deviations();
        double[] means = {0};
        double[] masses = {1};
        double chance = 0;
        for (int step = 0; step < steps; step++) {
            double deviation = diffusionAt(step) / Math.sqrt(steps);
            double upper = limit.applyAsDouble((step + 1.0) / steps);
            double from = -DEPTH * deviations[step];
            double to = Math.min(upper, LONGEST_STEP * deviations[step]);
            double[][] rule = Calculus.rule(from, to, (int) Math.ceil((to - from) / deviation / 2));
            double[] next = new double[rule[0].length];
            for (int i = 0; i < means.length; i++) {
                chance += masses[i] * Calculus.normalTail((upper - means[i]) / deviation);
                int end = Kernel.indexOf(rule[0], means[i] + LONGEST_STEP * deviation);
                for (int k = Kernel.indexOf(rule[0], means[i] - LONGEST_STEP * deviation); k < end; k++) {
                    next[k] += masses[i]
                            * rule[1][k]
                            * Calculus.normalDensity((rule[0][k] - means[i]) / deviation)
                            / deviation;
                }
            }
            means = Arrays.stream(rule[0]).map(point -> kept() * point).toArray();
            masses = next;
        }
        return chance;
    }

    private double exitFrom(double value, double lower, double upper, double deviation) {
        return Calculus.normalTail((upper - kept() * value) / deviation)
                + Calculus.normalTail((kept() * value - lower) / deviation);
    }

    /** One step, from each point of a rule to those within its reach, and out of the interval. */
    private final class Kernel {
        private final double[] exits;
        private final int[] firsts;
        private final double[][] bands;

        Kernel(double[][] rule, double lower, double upper, double deviation) {
            double[] points = rule[0];
            exits = Arrays.stream(points)
                    .map(x -> exitFrom(x, lower, upper, deviation))
                    .toArray();
            firsts = new int[points.length];
            bands = new double[points.length][];
            for (int i = 0; i < points.length; i++) {
                double mean = kept() * points[i];
                int first = indexOf(points, mean - LONGEST_STEP * deviation);
                firsts[i] = first;
                bands[i] = new double[indexOf(points, mean + LONGEST_STEP * deviation) - first];
                Arrays.setAll(
                        bands[i],
                        k -> rule[1][first + k]
                                * Calculus.normalDensity((points[first + k] - mean) / deviation)
                                / deviation);
            }
        }

        private static int indexOf(double[] points, double value) {
            int found = Arrays.binarySearch(points, value);
            return found < 0 ? -found - 1 : found;
        }

        double[] applyTo(double[] masses) {
            double[] next = new double[masses.length];
            for (int i = 0; i < masses.length; i++) {
                for (int k = 0; k < bands[i].length; k++) {
                    next[firsts[i] + k] += masses[i] * bands[i][k];
                }
            }
            return next;
        }
    }
}
