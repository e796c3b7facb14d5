package dev.longshot.formula.network;

import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** An interval that holds every value of a term. Its ends may be infinite. */
public record Range(double low, double high, boolean isWhole) {
    public static final Range TRUTH = new Range(0, 1, true);
    public static final Range INTEGERS = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

    /** Half of the whole numbers that are exact as doubles, which leaves room to count on from any of them. */
    static final Range EXACT_INTEGERS = new Range(-0x1p52, 0x1p52, true);

    public static final Range REALS = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    static Range of(double value) {
        return Double.isFinite(value) ? new Range(value, value, value == Math.rint(value)) : REALS;
    }

    public boolean contains(double value) {
        return Double.isFinite(value) && contains(of(value));
    }

    boolean contains(Range other) {
        return low <= other.low && other.high <= high && (other.isWhole || !isWhole);
    }

    boolean isPoint() {
        return low == high;
    }

    boolean isApartFrom(Range other) {
        return high < other.low || other.high < low;
    }

    /** Returns the part of a range of whole numbers in which doubles are exact. */
    Range exactPart() {
        return isWhole ? new Range(Math.max(low, EXACT_INTEGERS.low), Math.min(high, EXACT_INTEGERS.high), true) : this;
    }

    Range union(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high), isWhole && other.isWhole);
    }

    /** Returns the range of an operation that takes its extremes at the ends of its two operands. */
    Range combined(Range other, DoubleBinaryOperator operation) {
        DoubleSummaryStatistics corners = DoubleStream.of(
                        operation.applyAsDouble(low, other.low),
                        operation.applyAsDouble(low, other.high),
                        operation.applyAsDouble(high, other.low),
                        operation.applyAsDouble(high, other.high))
                .summaryStatistics();
        boolean areWhole = isWhole && other.isWhole;
        return Double.isNaN(corners.getMin())
                ? (areWhole ? INTEGERS : REALS)
                : new Range(corners.getMin(), corners.getMax(), areWhole);
    }

    /** Returns the condition that a number lies in this range, without the parts that its own range makes sure. */
    public Term holds(Term number, Range known) {
        Term isAbove = known.low >= low ? Logic.TRUE : Terms.atMost(Terms.number(low), number);
        Term isBelow = known.high <= high ? Logic.TRUE : Terms.atMost(number, Terms.number(high));
        Term isExact = known.isWhole || !isWhole
                ? Logic.TRUE
                : Terms.apply(Operation.EQUAL, number, Terms.apply(Operation.FLOOR, number));
        return Logic.and(Logic.and(isAbove, isBelow), isExact);
    }

    @Override
    public String toString() {
        return (isWhole ? "the whole numbers from " : "the numbers from ") + NumberText.of(low) + " to "
                + NumberText.of(high);
    }
}
