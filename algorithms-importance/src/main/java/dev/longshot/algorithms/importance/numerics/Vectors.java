package dev.longshot.algorithms.importance.numerics;

import java.util.Arrays;

/** Arithmetic on arrays. No method changes its arguments. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    public static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    public static double distance(double[] first, double[] second) {
        return norm(plus(first, -1, second));
    }

    /** Returns {@code base + factor * added}. */
    public static double[] plus(double[] base, double factor, double[] added) {
        double[] sum = new double[base.length];
        Arrays.setAll(sum, i -> base[i] + factor * added[i]);
        return sum;
    }

    /** Returns a copy with one entry replaced. */
    public static double[] with(double[] vector, int index, double value) {
        double[] copy = vector.clone();
        copy[index] = value;
        return copy;
    }

    /** Returns the logarithm of the sum of the exponentials; minus infinity if there are none. */
    public static double logSum(double... logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        if (Double.isInfinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double log : logs) {
            // Smaller terms would be lost in rounding.
            sum += log - largest < -40 ? 0 : Math.exp(log - largest);
        }
        return largest + Math.log(sum);
    }

    /** Returns the exponentials of these logarithms, scaled to sum to 1. */
    public static double[] proportions(double[] logs) {
        double total = logSum(logs);
        return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
    }
}
