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
    private final Function<Variable, Term> replacement;
    private final IdentityHashMap<Term, Term> replaced = new IdentityHashMap<>();

    Substitution(Function<Variable, Term> replacement) {
        this.replacement = replacement;
    }

    /** Returns the term with each variable replaced. Checks are dropped, what does not change is shared, and what becomes constant is computed. */
    Term of(Term term) {
        for (Term part : TermGraph.operandsFirst(List.of(term), part -> !replaced.containsKey(part))) {
            replaced.computeIfAbsent(part, this::rebuilt);
        }
        return Objects.requireNonNull(replaced.get(term));
    }

    /** Computes a term in a state, whatever its checks would say. */
    static double valueIn(double[] state, Term term) {
        return ((Constant) new Substitution(variable -> Terms.number(state[variable.slot()])).of(term)).value();
    }

    @SuppressWarnings("ReferenceEquality")
    private Term rebuilt(Term term) {
        Term[] operands = term.operands().stream().map(replaced::get).toArray(Term[]::new);
        if (term instanceof Variable variable) {
            return replacement.apply(variable);
        } else if (term instanceof Term.Checked) {
            return operands[0];
        } else if (IntStream.range(0, operands.length)
                .allMatch(i -> operands[i] == term.operands().get(i))) {
            return term;
        } else if (term instanceof Term.Lookup lookup) {
            return Terms.lookup(lookup.values(), operands[0]);
        }
        return Terms.apply(((Apply) term).operation(), operands);
    }
}
