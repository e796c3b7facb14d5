package dev.longshot.formula.arithmetic;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The operations that {@link Math} lacks. They are small enough for the JIT to inline them all.
 *
 * <p>A truth value is an int, which the processor can select without a branch: 1, 0, or -1 where it depends on a NaN. A
 * margin is a number that is at least 0 exactly when its condition holds, and NaN exactly when the truth value is -1.
 */
public final class Arithmetic {
    private static final int UNKNOWN = -1;

    /** The shortfall of a condition that is undefined. */
    private static final double UNDEFINED_SHORTFALL = 1e6;

    private Arithmetic() {}

    public static int truth(double x) {
        return greater(x, 0);
    }

    public static double number(int truth) {
        return truth < 0 ? Double.NaN : truth;
    }

    public static double add(double x, double y) {
        return x + y;
    }

    public static double subtract(double x, double y) {
        return x - y;
    }

    public static double multiply(double x, double y) {
        return x * y;
    }

    public static double divide(double x, double y) {
        return x / y;
    }

    public static double negate(double x) {
        return -x;
    }

    public static double square(double x) {
        return x * x;
    }

    public static double cube(double x) {
        return x * x * x;
    }

    public static double fourthPower(double x) {
        return square(x * x);
    }

    /** Rounds halves away from zero. */
    public static double round(double x) {
        double even = Math.rint(x);
        return Math.abs(x - even) == 0.5 ? x + Math.copySign(0.5, x) : even;
    }

    /** Gives the remainder that has the sign of the divisor. */
    public static double mod(double x, double y) {
        double remainder = x % y;
        return remainder != 0 && (remainder < 0) != (y < 0) ? remainder + y : remainder;
    }

    /** Gives the binary logarithm, which is exact at the powers of two. */
    public static double log2(double x) {
        int exponent = Math.getExponent(x);
        return x == Math.scalb(1.0, exponent) && Double.isFinite(x) && x >= Double.MIN_NORMAL
                ? exponent
                : Math.log(x) / Math.log(2);
    }

    public static double normalCdf(double x) {
        return Erfc.value(-x / Math.sqrt(2)) / 2;
    }

    public static double normalQuantile(double probability) {
        return 0 - Math.sqrt(2) * InverseErfc.value(2 * probability);
    }

    public static int greater(double x, double y) {
        return Double.isNaN(x) || Double.isNaN(y) ? UNKNOWN : x > y ? 1 : 0;
    }

    public static int atLeast(double x, double y) {
        return Double.isNaN(x) || Double.isNaN(y) ? UNKNOWN : x >= y ? 1 : 0;
    }

    public static int equal(double x, double y) {
        return Double.isNaN(x) || Double.isNaN(y) ? UNKNOWN : x == y ? 1 : 0;
    }

    /** Gives 0 for equal numbers, and 1 otherwise, also for a NaN. */
    public static double differenceFlag(double x, double y) {
        return x == y ? 0 : 1;
    }

    public static int and(int left, int right) {
        return left > 0 ? right : left;
    }

    public static int or(int left, int right) {
        return left == 0 ? right : left;
    }

    public static int not(int truth) {
        return truth < 0 ? UNKNOWN : truth ^ 1;
    }

    public static double choose(int truth, double ifTrue, double ifFalse) {
        return truth > 0 ? ifTrue : truth == 0 ? ifFalse : Double.NaN;
    }

    /** The margin of {@code x >= y}. Equality is tested first, since the difference of equal infinities is NaN. */
    public static double margin(double x, double y) {
        return x == y ? 0 : x - y;
    }

    /** The margin of {@code x > y}. */
    public static double strictMargin(double x, double y) {
        return x == y ? -Double.MIN_NORMAL : x - y;
    }

    /** Multiplies a margin. A negative one is also lowered by a positive gap, so that it cannot underflow to 0. */
    public static double scaledMargin(double margin, double factor, double gap) {
        return margin < 0 ? margin * factor - gap : margin * factor;
    }

    /**
     * The margin of {@code left and right}. Where both fail it is their sum, because their minimum would hide progress
     * on one of them. If the left fails and the right is undefined, the right counts as far from holding, or else paths
     * would gather where it is undefined.
     */
    public static double marginOfBoth(double left, double right) {
        if (left < 0) {
            return right >= 0 ? left : left + (right < 0 ? right : -UNDEFINED_SHORTFALL);
        }
        return Math.min(left, right);
    }

    /** The margin of {@code left or right}. The right may be undefined where the left holds. */
    public static double marginOfEither(double left, double right) {
        return Double.isNaN(right) && left >= 0 ? left : Math.max(left, right);
    }
}
