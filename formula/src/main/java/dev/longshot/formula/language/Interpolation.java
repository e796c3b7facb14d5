package dev.longshot.formula.language;

import static dev.longshot.formula.term.Terms.apply;
import static dev.longshot.formula.term.Terms.number;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.ConstantVector;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.stream.IntStream;

/** The function {@code interp}: straight lines between the points of a table, and the end values beyond it. */
final class Interpolation {
    private final Term x;
    private final List<Double> knots;
    private final Term values;

    private Interpolation(Term x, List<Double> knots, Term values) {
        this.x = x;
        this.knots = knots;
        this.values = values;
    }

    static Term of(FunctionCall call) {
        Term values = call.argument(2);
        if (!(call.argument(1) instanceof ConstantVector table) || table.size() < 2) {
            throw call.error(
                    "the second argument of 'interp' must be a list of two or more constants, as in interp(x, xs, ys).");
        }
        List<Double> knots = table.values();
        if (!IntStream.range(1, knots.size()).allMatch(i -> knots.get(i) > knots.get(i - 1))) {
            throw call.error(
                    "the second argument of 'interp' must rise from each number to the next. Sort the table by it.");
        }
        if (values.size() != knots.size()
                || call.scope().randomSizes().countOf(values).isPresent()) {
            throw call.error("the third argument of 'interp' must be a vector of " + knots.size()
                    + " values, one for each number of the second.");
        }
        return new Interpolation(call.argument(0), knots, values).among(0, knots.size());
    }

    /** Searches the pieces from one to another by halves. Piece i lies between the knots i - 1 and i. */
    private Term among(int first, int last) {
        if (first == last) {
            return piece(first);
        }
        int middle = (first + last) / 2;
        return apply(
                Operation.IF, Terms.less(x, number(knots.get(middle))), among(first, middle), among(middle + 1, last));
    }

    /** Weighs both ends, so that a tiny value beside a large one keeps its digits. */
    private Term piece(int index) {
        Term left = Terms.slice(values, Math.max(0, index - 1), Term.SCALAR);
        Term right = Terms.slice(values, Math.min(index, knots.size() - 1), Term.SCALAR);
        if (TermGraph.areEqual(left, right)) {
            return left;
        }
        Term from = number(knots.get(index - 1));
        Term to = number(knots.get(index));
        Term width = apply(Operation.SUBTRACT, to, from);
        return apply(
                Operation.ADD,
                apply(Operation.MULTIPLY, left, apply(Operation.DIVIDE, apply(Operation.SUBTRACT, to, x), width)),
                apply(Operation.MULTIPLY, right, apply(Operation.DIVIDE, apply(Operation.SUBTRACT, x, from), width)));
    }
}
