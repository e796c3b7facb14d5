package dev.longshot.formula.enclosure;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Two numbers between which a formula lies wherever it is defined. A condition counts as 1 or 0. */
public record Enclosure(double low, double high) {
    static final Enclosure ANY = new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Takes the ends in either order. If one is NaN, nothing is known. */
    static Enclosure between(double first, double second) {
        return first <= second ? new Enclosure(first, second) : second < first ? new Enclosure(second, first) : ANY;
    }

    static Enclosure truth(boolean always, boolean possibly) {
        return new Enclosure(always ? 1 : 0, possibly ? 1 : 0);
    }

    boolean isPoint() {
        return low == high;
    }

    boolean contains(double value) {
        return low <= value && value <= high;
    }

    Enclosure union(Enclosure other) {
        return new Enclosure(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Leaves out what lies outside the domain of a function, unless that is all. */
    Enclosure within(double least, double most) {
        return high < least || low > most ? this : new Enclosure(Math.max(low, least), Math.min(high, most));
    }

    Enclosure abs() {
        return contains(0) ? new Enclosure(0, Math.max(-low, high)) : between(Math.abs(low), Math.abs(high));
    }

    /** Applies a function that only rises or only falls here. */
    Enclosure monotone(DoubleUnaryOperator function) {
        return between(function.applyAsDouble(low), function.applyAsDouble(high));
    }

    /** Applies a function that only rises or only falls in each operand while the other is held. */
    Enclosure corners(Enclosure other, DoubleBinaryOperator function) {
        return between(function.applyAsDouble(low, other.low), function.applyAsDouble(low, other.high))
                .union(between(function.applyAsDouble(high, other.low), function.applyAsDouble(high, other.high)));
    }
}
