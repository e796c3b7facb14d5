package dev.longshot.runner.study.sweep;

import dev.longshot.runner.Interval;

/**
 * How one run stands to the target of a search.
 *
 * @param at the value of the setting
 * @param excess the decimal logarithm of how many times likelier the rare event is than the target allows
 * @param isPrecise whether the run has the precision that the user asked for
 */
record Reading(double at, Interval excess, boolean isPrecise) {
    /** Returns 1 if the whole interval is above the target, -1 if it is at or below it, and else 0. A rough one needs twice the distance. */
    int side() {
        Interval sure = isPrecise ? excess : widened(2).excess;
        return sure.low() > 0 ? 1 : sure.high() <= 0 ? -1 : 0;
    }

    double distance() {
        return Math.abs(excess.value());
    }

    /** Returns half the width of the interval. */
    double margin() {
        return Double.isFinite(excess.value()) ? (excess.high() - excess.low()) / 2 : 0;
    }

    Reading widened(double factor) {
        double value = excess.value();
        return Double.isFinite(value)
                ? new Reading(
                        at,
                        new Interval(
                                value,
                                value - factor * (value - excess.low()),
                                value + factor * (excess.high() - value)),
                        isPrecise)
                : this;
    }

    /** Says whether chance cannot explain by how much this exceeds another. */
    boolean isFarAbove(Reading other) {
        return excess.value() - other.excess.value() > 2 * (margin() + other.margin());
    }
}
