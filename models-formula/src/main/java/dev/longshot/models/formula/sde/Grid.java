package dev.longshot.models.formula.sde;

import static dev.longshot.models.formula.language.Terms.apply;
import static dev.longshot.models.formula.language.Terms.number;

import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Layout;
import dev.longshot.models.formula.language.Operation;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Terms;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The times of the steps. They come from a count, since adding up dt would miss the horizon by rounding. If dt does not
 * divide the horizon, the last step is shorter.
 */
final class Grid {
    private final double dt;
    private final double horizon;
    private final double steps;
    private final Read clock;
    private final Read count;

    Grid(double dt, Optional<Double> horizon, Read clock, Layout layout) {
        this.dt = dt;
        this.horizon = horizon.orElse(Double.POSITIVE_INFINITY);
        double ratio = this.horizon / dt;
        this.steps = isWhole(ratio) ? Math.rint(ratio) : Math.ceil(ratio);
        this.clock = clock;
        this.count = layout.allocate(Term.SCALAR);
    }

    /** Returns the length of the step that is about to be taken. */
    Term step() {
        return Double.isInfinite(horizon) || isWhole(horizon / dt)
                ? number(dt)
                : apply(Operation.MIN, number(dt), apply(Operation.SUBTRACT, number(horizon), clock));
    }

    /** Returns what moves the clock on by a step. */
    List<Assignment> tick() {
        Term next = apply(Operation.ADD, count, number(1));
        // 3 / 10 and 90 / 100 are the 0.3 and 0.9 that a user types, and 3 * 0.1 and 30 * 0.03 are not.
        double parts = isWhole(1 / dt)
                ? Math.rint(1 / dt)
                : Math.pow(10, Math.max(0, Math.min(22, BigDecimal.valueOf(dt).scale())));
        double length = isWhole(dt * parts) ? Math.rint(dt * parts) : dt * parts;
        Term time = apply(Operation.DIVIDE, apply(Operation.MULTIPLY, next, number(length)), number(parts));
        return List.of(
                new Assignment(count, next),
                new Assignment(clock, apply(Operation.IF, isLast(next), number(horizon), time)));
    }

    Term isOver() {
        return isLast(count);
    }

    private Term isLast(Term step) {
        return Double.isInfinite(horizon) ? Terms.truth(false) : apply(Operation.AT_LEAST, step, number(steps));
    }

    private static boolean isWhole(double ratio) {
        return Math.abs(ratio - Math.rint(ratio)) < 1e-12 * ratio;
    }
}
