package dev.longshot.formula.network;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What is certain about the variables where some conditions hold, and so about terms. It lets the checks that cannot fail
 * be left out of the compiled code.
 */
final class Ranges {
    private record Literal(Term condition, boolean holds) {}

    private final Function<Variable, Range> declared;

    /** The narrower ranges of some variables, by slot. */
    private final Map<Integer, Range> narrowed;

    private final IdentityHashMap<Term, Range> ofTerms = new IdentityHashMap<>(2);

    Ranges(Function<Variable, Range> declared) {
        this(declared, Map.of());
    }

    private Ranges(Function<Variable, Range> declared, Map<Integer, Range> narrowed) {
        this.declared = declared;
        this.narrowed = narrowed;
    }

    Range of(Term term) {
        for (Term part :
                TermGraph.operandsFirst(List.of(term), part -> !part.isCondition() && !ofTerms.containsKey(part))) {
            ofTerms.computeIfAbsent(part, this::rangeOf);
        }
        return Objects.requireNonNull(ofTerms.get(term));
    }

    /** Narrows by the parts of a condition that compare a whole variable with a constant. It gives nothing if they cannot all hold. */
    Optional<Ranges> where(Term condition) {
        Ranges within = new Ranges(declared, new HashMap<>(narrowed));
        Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Literal> pending = new ArrayDeque<>(List.of(new Literal(condition, true)));
        while (!pending.isEmpty()) {
            Literal literal = pending.pop();
            if (Logic.is(literal.condition(), literal.holds() ? 0 : 1)) {
                return Optional.empty();
            } else if (literal.condition() instanceof Apply apply && seen.add(apply)) {
                if (apply.operation() == Operation.NOT) {
                    pending.push(new Literal(apply.operands().get(0), !literal.holds()));
                } else if (apply.operation() == (literal.holds() ? Operation.AND : Operation.OR)) {
                    apply.operands().forEach(operand -> pending.push(new Literal(operand, literal.holds())));
                } else if (apply.isCondition() && !apply.operation().isLogical()) {
                    within.narrow(apply, literal.holds());
                }
            }
        }
        return Optional.of(within)
                .filter(found -> found.narrowed.values().stream().allMatch(range -> range.low() <= range.high()));
    }

    /** Says whether no state lies in both. */
    boolean excludes(Ranges other) {
        for (Map.Entry<Integer, Range> own : narrowed.entrySet()) {
            if (own.getValue().isApartFrom(other.narrowed.getOrDefault(own.getKey(), Range.REALS))) {
                return true;
            }
        }
        return false;
    }

    private void narrow(Apply comparison, boolean holds) {
        boolean isConstantFirst = comparison.operands().get(0) instanceof Constant;
        Optional<ShiftedVariable> side =
                ShiftedVariable.of(comparison.operands().get(isConstantFirst ? 1 : 0));
        if (side.isEmpty() || !(comparison.operands().get(isConstantFirst ? 0 : 1) instanceof Constant constant)) {
            return;
        }
        Range range = rangeOf(side.get().variable());
        double bound = constant.value() - side.get().shift();
        if (!range.isWhole()
                || !(Math.abs(bound) < 1e15)
                || (side.get().shift() != 0 && constant.value() != Math.rint(constant.value()))) {
            return;
        }
        double low = range.low();
        double high = range.high();
        boolean isStrict = (comparison.operation() == Operation.GREATER) == holds;
        if (comparison.operation() == Operation.EQUAL) {
            low = holds ? Math.max(low, Math.ceil(bound)) : low == bound ? low + 1 : low;
            high = holds ? Math.min(high, Math.floor(bound)) : high == bound ? high - 1 : high;
        } else if (isConstantFirst != holds) {
            low = Math.max(low, isStrict ? Math.floor(bound) + 1 : Math.ceil(bound));
        } else {
            high = Math.min(high, isStrict ? Math.ceil(bound) - 1 : Math.floor(bound));
        }
        narrowed.put(side.get().variable().slot(), new Range(low, high, true));
    }

    private Range rangeOf(Term term) {
        if (term instanceof Constant constant) {
            return Range.of(constant.value());
        } else if (term.isCondition()) {
            return Range.TRUTH;
        } else if (term instanceof Variable variable) {
            return narrowed.getOrDefault(variable.slot(), declared.apply(variable));
        } else if (term instanceof Term.Lookup lookup) {
            return lookup.values().stream().map(Range::of).reduce(Range::union).orElseThrow();
        }
        List<Range> operands = term.operands().stream()
                .map(operand -> ofTerms.getOrDefault(operand, Range.REALS))
                .toList();
        return term instanceof Apply apply ? rangeOf(apply.operation(), operands) : Range.REALS;
    }

    private static Range rangeOf(Operation operation, List<Range> operands) {
        Range first = operands.get(0);
        Range last = operands.get(operands.size() - 1);
        return switch (operation) {
            case ADD -> first.combined(last, Double::sum);
            case SUBTRACT -> first.combined(last, (x, y) -> x - y);
            case MULTIPLY, SQUARE -> first.combined(last, (x, y) -> x * y);
            case MIN -> first.combined(last, Math::min);
            case MAX -> first.combined(last, Math::max);
            case DIVIDE ->
                first.low() >= 0 && last.low() >= 0 ? new Range(0, Double.POSITIVE_INFINITY, false) : Range.REALS;
            case NEGATE -> new Range(-first.high(), -first.low(), first.isWhole());
            case IF -> operands.get(1).union(last);
            case FLOOR, CEIL -> new Range(Math.floor(first.low()), Math.ceil(first.high()), true);
            case MOD ->
                first.isWhole() && last.isWhole() && last.low() > 0 ? new Range(0, last.high() - 1, true) : Range.REALS;
            case ABS, SIGN, CUBE, FOURTH_POWER -> first.isWhole() ? Range.INTEGERS : Range.REALS;
            default -> Range.REALS;
        };
    }
}
