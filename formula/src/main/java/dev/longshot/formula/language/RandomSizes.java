package dev.longshot.formula.language;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Reduction;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Knows the vectors whose size is a random count. Such a vector has room for the largest count, and an operation on it as a
 * whole leaves out the elements past the present count.
 */
final class RandomSizes {
    private final IdentityHashMap<Term, Term> counts = new IdentityHashMap<>();

    void add(Term vector, Term count) {
        counts.put(vector, count);
    }

    /** Returns the count of a vector, if that of any vector that it is computed from is random. */
    Optional<Term> countOf(Term term) {
        if (counts.isEmpty() || !term.isVector()) {
            return Optional.empty();
        }
        Optional<Term> count =
                TermGraph.operandsFirst(List.of(term), part -> part.isVector() && !counts.containsKey(part)).stream()
                        .map(counts::get)
                        .filter(Objects::nonNull)
                        .findFirst();
        count.ifPresent(found -> add(term, found));
        return count;
    }

    /** Says whether some vectors have random counts that may differ. */
    boolean haveOtherCounts(List<Term> vectors) {
        List<Term> found =
                vectors.stream().flatMap(vector -> countOf(vector).stream()).toList();
        return found.stream().anyMatch(count -> !TermGraph.areEqual(count, found.get(0)));
    }

    /** Returns the number of elements that a vector has at present. */
    Term sizeOf(Term vector) {
        return countOf(vector).orElseGet(() -> Terms.number(Math.max(1, vector.size())));
    }

    /** Does what {@link Terms#slice} does. A range has those of the present elements that lie in it. */
    Term slice(Term vector, int from, int size) {
        Term slice = Terms.slice(vector, from, size);
        countOf(vector).filter(count -> slice.isVector()).ifPresent(count -> {
            Term past = Terms.apply(
                    Operation.MAX, Terms.number(0), Terms.apply(Operation.SUBTRACT, count, Terms.number(from)));
            add(slice, Terms.apply(Operation.MIN, past, Terms.number(size)));
        });
        return slice;
    }

    /** Reduces the present elements. A scalar stays as it is. */
    Term reduce(Reduction reduction, Term term) {
        if (!term.isVector()) {
            return term;
        }
        Optional<Term> count = countOf(term);
        if (count.isEmpty()) {
            return Terms.reduce(reduction, term);
        }
        Term isPresent = Terms.atMost(Terms.positions(term.size()), count.get());
        double neutral = switch (reduction) {
            case SUM, RUNNING_SUM -> 0;
            case PRODUCT -> 1;
            case MIN, SORT -> Double.POSITIVE_INFINITY;
            case MAX -> Double.NEGATIVE_INFINITY;
        };
        return Terms.reduce(reduction, Terms.apply(Operation.IF, isPresent, term, Terms.number(neutral)));
    }
}
