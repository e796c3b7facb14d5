package dev.longshot.formula.chain;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the few factors that many rates have in common, such as a load or one over the number of failed units. A jump
 * that changes such a factor would otherwise change all those rates.
 */
final class SharedFactors {
    private static final int MAX_FACTORS = 3;
    private static final int MIN_USERS = 16;

    /** A product is taken apart to this depth. */
    private static final int MAX_DEPTH = 4;

    /** One way to write a rate as a product. */
    private record Split(Term factor, Term rest) {}

    private final List<Term> factors = new ArrayList<>(List.of(Terms.number(1)));
    private final List<Term> rests = new ArrayList<>();
    private final int[] factorOf;

    SharedFactors(List<GuardedTransition> transitions, StateLayout layout) {
        List<List<Split>> splits = transitions.stream()
                .map(transition -> splits(transition.rate().term(), 0))
                .toList();
        addCommonest(splits.stream().flatMap(List::stream).map(Split::factor).toList());
        factorOf = new int[transitions.size()];
        for (int i = 0; i < factorOf.length; i++) {
            Term rest = transitions.get(i).rate().term();
            for (Split split : splits.get(i)) {
                for (int factor = 1; factor < factors.size() && factorOf[i] == 0; factor++) {
                    if (TermGraph.areEqual(split.factor(), factors.get(factor))) {
                        factorOf[i] = factor;
                        rest = split.rest();
                    }
                }
            }
            rests.add(transitions.get(i).guarded(rest, layout));
        }
    }

    /** Returns the factors. The first is 1, for the rates that share nothing. */
    List<Term> factors() {
        return factors;
    }

    /** Returns the index of each transition's factor. */
    int[] factorOf() {
        return factorOf;
    }

    /** Returns what is left of each rate without its factor, and 0 where its guard fails. */
    List<Term> rests() {
        return rests;
    }

    private void addCommonest(List<Term> candidates) {
        IdentityHashMap<Term, Integer> hashes = new IdentityHashMap<>();
        TermGraph.operandsFirst(candidates, term -> true).forEach(term -> hashes.put(term, hash(term, hashes)));
        Map<Integer, List<Term>> alike = new TreeMap<>();
        candidates.forEach(term -> alike.computeIfAbsent(hashes.getOrDefault(term, 0), hash -> new ArrayList<>())
                .add(term));
        alike.values().stream()
                .filter(terms -> terms.size() >= MIN_USERS)
                .sorted(Comparator.comparingInt(terms -> -terms.size()))
                .limit(MAX_FACTORS)
                .forEach(terms -> factors.add(terms.get(0)));
    }

    /** Equal terms get equal hashes, in every run. */
    private static int hash(Term term, IdentityHashMap<Term, Integer> ofOperands) {
        int hash = term instanceof Apply apply
                ? apply.operation().name().hashCode()
                : term instanceof Variable variable
                        ? variable.slot()
                        : term instanceof Constant constant ? Double.hashCode(constant.value()) : 0;
        for (Term operand : term.operands()) {
            hash = 1_000_003 * hash + ofOperands.getOrDefault(operand, 0);
        }
        return hash;
    }

    /** Lists the ways to take one factor that is no constant out of a term, the whole term first. */
    private static List<Split> splits(Term term, int depth) {
        List<Split> splits = new ArrayList<>();
        if (!(term instanceof Constant)) {
            splits.add(new Split(term, Terms.number(1)));
        }
        if (term instanceof Apply apply && depth < MAX_DEPTH) {
            Operation operation = apply.operation();
            Term left = apply.operands().get(0);
            Term right = apply.operands().get(apply.operands().size() - 1);
            if (operation == Operation.MULTIPLY || operation == Operation.DIVIDE) {
                splits(left, depth + 1)
                        .forEach(split ->
                                splits.add(new Split(split.factor(), Terms.apply(operation, split.rest(), right))));
            }
            if (operation == Operation.MULTIPLY) {
                splits(right, depth + 1)
                        .forEach(split ->
                                splits.add(new Split(split.factor(), Terms.apply(operation, left, split.rest()))));
            } else if (operation == Operation.DIVIDE && !(right instanceof Constant)) {
                splits.add(new Split(Terms.apply(operation, Terms.number(1), right), left));
            }
        }
        return splits;
    }
}
