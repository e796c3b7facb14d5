package dev.longshot.formula.network;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Restates a condition on whole numbers so that its severity shows the steps that are left. With {@code n} from 0 to 9,
 * {@code n = 9} and {@code !(n < 9)} both become {@code n >= 9}, whose severity is {@code n} itself.
 */
final class WholeComparisons {
    private record Sides(Term holds, Term fails) {}

    private final Ranges ranges;

    private WholeComparisons(Ranges ranges) {
        this.ranges = ranges;
    }

    static Term restate(Term condition, Ranges ranges) {
        WholeComparisons comparisons = new WholeComparisons(ranges);
        IdentityHashMap<Term, Sides> restated = new IdentityHashMap<>();
        for (Term term : TermGraph.operandsFirst(
                List.of(condition),
                part -> part instanceof Apply apply && apply.operation().isLogical())) {
            restated.put(
                    term,
                    term instanceof Apply apply
                            ? comparisons.sides(apply, restated)
                            : new Sides(term, Logic.not(term)));
        }
        return Objects.requireNonNull(restated.get(condition)).holds();
    }

    private Sides sides(Apply term, IdentityHashMap<Term, Sides> restated) {
        Term x = term.operands().get(0);
        Term y = term.operands().get(term.operands().size() - 1);
        if (term.operation().isLogical()) {
            Sides left = Objects.requireNonNull(restated.get(x));
            Sides right = Objects.requireNonNull(restated.get(y));
            return switch (term.operation()) {
                case AND -> new Sides(Logic.and(left.holds(), right.holds()), Logic.or(left.fails(), right.fails()));
                case OR -> new Sides(Logic.or(left.holds(), right.holds()), Logic.and(left.fails(), right.fails()));
                default -> new Sides(/* holds= */ left.fails(), /* fails= */ left.holds());
            };
        }
        return switch (term.operation()) {
            case GREATER -> new Sides(greater(x, y), atLeast(y, x));
            case AT_LEAST -> new Sides(atLeast(x, y), greater(y, x));
            default -> new Sides(Logic.and(atLeast(x, y), atLeast(y, x)), Logic.or(greater(x, y), greater(y, x)));
        };
    }

    private Term atLeast(Term x, Term y) {
        Range left = ranges.of(x);
        Range right = ranges.of(y);
        boolean isDecided = left.low() >= right.high() || left.high() < right.low();
        return isDecided ? Terms.truth(left.low() >= right.high()) : Terms.atMost(y, x);
    }

    private Term greater(Term x, Term y) {
        if (!ranges.of(x).isWhole() || !ranges.of(y).isWhole()) {
            return Terms.less(y, x);
        }
        return x instanceof Constant
                ? atLeast(Terms.apply(Operation.SUBTRACT, x, Terms.number(1)), y)
                : atLeast(x, Terms.apply(Operation.ADD, y, Terms.number(1)));
    }
}
