package dev.longshot.formula.network;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts terms in the place of variables. */
final class Substitution {
    private Substitution() {}

    /** Returns the term with each variable replaced. What does not change is shared, and what becomes constant is computed. */
    @SuppressWarnings("ReferenceEquality")
    static Term apply(Term term, Function<Variable, Term> replacement) {
        IdentityHashMap<Term, Term> replaced = new IdentityHashMap<>();
        for (Term part : TermGraph.operandsFirst(List.of(term), part -> true)) {
            Term[] operands = part.operands().stream().map(replaced::get).toArray(Term[]::new);
            boolean isSame = IntStream.range(0, operands.length)
                    .allMatch(i -> operands[i] == part.operands().get(i));
            replaced.put(
                    part,
                    part instanceof Variable variable
                            ? replacement.apply(variable)
                            : isSame ? part : rebuilt(part, operands));
        }
        return Objects.requireNonNull(replaced.get(term));
    }

    /** Computes a term in a state, whatever its checks would say. */
    static double valueIn(double[] state, Term term) {
        return ((Constant) apply(term, variable -> Terms.number(state[variable.slot()]))).value();
    }

    private static Term rebuilt(Term term, Term[] operands) {
        if (term instanceof Term.Lookup lookup) {
            return Terms.lookup(lookup.values(), operands[0]);
        }
        return term instanceof Apply apply ? Terms.apply(apply.operation(), operands) : operands[0];
    }
}
