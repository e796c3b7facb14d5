package dev.longshot.algorithms.exploration.longrun;

import java.util.Arrays;

/** Numbers from 0 up whose exponents have no practical limit, so that no product of probabilities or times underflows or overflows. */
final class WideVector {
    /** A number is its mantissa times this to the power of its exponent. A mantissa lies between this and one over it. */
    private static final double BASE = 0x1p250;

    private static final double INVERSE = 1 / BASE;
    private static final double LOG_BASE = Math.log(BASE);

    private double[] mantissas;
    private int[] exponents;

    WideVector(int length) {
        this.mantissas = new double[length];
        this.exponents = new int[length];
    }

    void growTo(int length) {
        mantissas = Arrays.copyOf(mantissas, length);
        exponents = Arrays.copyOf(exponents, length);
    }

    boolean isZero(int index) {
        return mantissas[index] == 0;
    }

    double log(int index) {
        return Math.log(mantissas[index]) + exponents[index] * LOG_BASE;
    }

    void clear(int index) {
        mantissas[index] = 0;
        exponents[index] = 0;
    }

    void add(int index, double value) {
        int exponent = value == 0 ? 0 : Math.getExponent(value) / Math.getExponent(BASE);
        add(index, Math.scalb(value, -exponent * Math.getExponent(BASE)), exponent);
    }

    /** Adds a number that is given as its natural logarithm. */
    void addLog(int index, double log) {
        if (log > Double.NEGATIVE_INFINITY) {
            int exponent = (int) Math.rint(log / LOG_BASE);
            add(index, Math.exp(log - exponent * LOG_BASE), exponent);
        }
    }

    void add(int index, WideVector other, int at) {
        add(index, other.mantissas[at], other.exponents[at]);
    }

    void addProduct(int index, WideVector first, int i, WideVector second, int j) {
        add(index, first.mantissas[i] * second.mantissas[j], first.exponents[i] + second.exponents[j]);
    }

    /** Divides by a number that is above 0. */
    void divide(int index, WideVector other, int at) {
        store(index, mantissas[index] / other.mantissas[at], exponents[index] - other.exponents[at]);
    }

    private void add(int index, double mantissa, int exponent) {
        int gap = exponent - exponents[index];
        if (gap == 0 || mantissas[index] == 0) {
            store(index, mantissas[index] + mantissa, exponent);
        } else if (gap > 0 && mantissa > 0) {
            store(index, mantissa + scaledDown(mantissas[index], gap), exponent);
        } else if (gap < 0) {
            store(index, mantissas[index] + scaledDown(mantissa, -gap), exponents[index]);
        }
    }

    /** What this makes 0 is too small to change the sum that it goes into. */
    private static double scaledDown(double mantissa, int gap) {
        return gap > 3 ? 0 : Math.scalb(mantissa, -gap * Math.getExponent(BASE));
    }

    private void store(int index, double mantissa, int exponent) {
        int shift = mantissa > BASE ? 1 : mantissa < INVERSE && mantissa > 0 ? -1 : 0;
        mantissas[index] = shift == 0 ? mantissa : mantissa * (shift > 0 ? INVERSE : BASE);
        exponents[index] = exponent + shift;
    }
}
