package dev.longshot.formula.compiler;

import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Checked;
import dev.longshot.formula.term.Term.Reduce;
import dev.longshot.formula.term.Term.Slice;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Splits terms into small trees and the statements that must run before them. Whatever is large, or needed twice, or
 * the same for every element of a vector, is computed once into scratch memory.
 */
final class TermSplitter {
    private static final int LARGEST_TREE = 60;

    private final MemoryLayout layout;
    private final IdentityHashMap<Term, Variable> stored;
    private final IdentityHashMap<Term, Integer> useCounts = new IdentityHashMap<>();
    private final IdentityHashMap<Term, Term> trees = new IdentityHashMap<>();
    private final List<Statement> statements = new ArrayList<>();
    private int nextScratch;

    /**
     * Prepares for terms that all see the same values of the variables.
     *
     * @param stored the terms whose values are in memory already
     */
    TermSplitter(MemoryLayout layout, int firstScratch, IdentityHashMap<Term, Variable> stored, List<Term> roots) {
        this.layout = layout;
        this.nextScratch = firstScratch;
        this.stored = stored;
        roots.forEach(this::countUse);
        for (Term term : TermGraph.operandsFirst(roots, this::needsTree)) {
            if (needsTree(term)) {
                term.operands().forEach(this::countUse);
            }
        }
    }

    /** Returns a small tree for one of the roots, valid after the statements so far. */
    Term tree(Term root) {
        for (Term term : TermGraph.operandsFirst(List.of(root), this::needsTree)) {
            if (needsTree(term)) {
                Term tree = rebuild(term);
                boolean isWorthStoring =
                        useCounts.getOrDefault(term, 0) > 1 || Statement.codeSizeOf(tree) > LARGEST_TREE;
                trees.put(term, isWorthStoring ? asLeaf(tree) : tree);
            }
        }
        return treeOf(root);
    }

    void store(Variable target, Term tree) {
        statements.add(new Store(target, tree));
    }

    /** Computes a tree into scratch memory of its own. */
    Variable storeInScratch(Term tree) {
        Variable variable = allocateScratch(tree.size());
        store(variable, tree);
        return variable;
    }

    List<Statement> statements() {
        return statements;
    }

    private void countUse(Term term) {
        useCounts.merge(term, 1, Integer::sum);
    }

    private boolean needsTree(Term term) {
        return !stored.containsKey(term) && !trees.containsKey(term);
    }

    private Term treeOf(Term term) {
        return Objects.requireNonNull(stored.containsKey(term) ? stored.get(term) : trees.get(term));
    }

    /** Rebuilds a term on the trees of its operands. */
    private Term rebuild(Term term) {
        if (term instanceof Apply apply) {
            List<Term> operands = new ArrayList<>();
            for (Term operand : apply.operands()) {
                boolean isLoopInvariant = apply.isVector() && !operand.isVector();
                operands.add(isLoopInvariant ? asLeaf(treeOf(operand)) : treeOf(operand));
            }
            return new Apply(apply.operation(), operands, apply.size());
        } else if (term instanceof Slice slice) {
            return Terms.slice(inMemory(treeOf(slice.vector())), slice.from(), slice.size());
        } else if (term instanceof Reduce reduce) {
            Variable result = allocateScratch(reduce.size());
            int freeAfterwards = nextScratch;
            statements.add(new Statement.StoreReduction(reduce.reduction(), inMemory(treeOf(reduce.vector())), result));
            nextScratch = freeAfterwards;
            return result;
        } else if (term instanceof Term.Lookup lookup) {
            return new Term.Lookup(lookup.values(), treeOf(lookup.index()));
        } else if (term instanceof Checked checked) {
            return new Checked(treeOf(checked.value()), checked.errorFactory());
        }
        return term;
    }

    private Term asLeaf(Term tree) {
        return tree.operands().isEmpty() ? tree : storeInScratch(tree);
    }

    private Variable inMemory(Term tree) {
        return tree instanceof Variable variable ? variable : storeInScratch(tree);
    }

    private Variable allocateScratch(int size) {
        Variable variable = new Variable(nextScratch, size);
        nextScratch += Math.max(1, size);
        layout.growTo(nextScratch);
        return variable;
    }
}
