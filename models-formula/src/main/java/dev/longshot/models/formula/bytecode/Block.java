package dev.longshot.models.formula.bytecode;

import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Apply;
import dev.longshot.models.formula.language.Term.Checked;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Term.Reduce;
import dev.longshot.models.formula.language.Term.Slice;
import dev.longshot.models.formula.language.Terms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Cuts terms down to small trees and the statements that must run before them. Whatever is large, or needed twice, or
 * the same for every element of a vector, is computed once into scratch memory.
 */
final class Block {
    private static final int HEAVIEST_TREE = 60;

    private final Layout layout;
    private final IdentityHashMap<Term, Read> stored;
    private final IdentityHashMap<Term, Integer> uses = new IdentityHashMap<>();
    private final IdentityHashMap<Term, Term> trees = new IdentityHashMap<>();
    private final List<Statement> statements = new ArrayList<>();
    private int nextScratch;

    /**
     * Prepares for terms that all see the same values of the variables.
     *
     * @param stored the terms whose values are in memory already
     */
    Block(Layout layout, int firstScratch, IdentityHashMap<Term, Read> stored, List<Term> roots) {
        this.layout = layout;
        this.nextScratch = firstScratch;
        this.stored = stored;
        roots.forEach(this::countUse);
        for (Term term : Terms.inOrder(roots, this::isOpen)) {
            if (isOpen(term)) {
                term.operands().forEach(this::countUse);
            }
        }
    }

    /** Returns a small tree for one of the roots, valid after the statements so far. */
    Term tree(Term root) {
        for (Term term : Terms.inOrder(List.of(root), this::isOpen)) {
            if (isOpen(term)) {
                Term tree = rebuild(term);
                boolean isWorthKeeping = uses.getOrDefault(term, 0) > 1 || Statement.weigh(tree) > HEAVIEST_TREE;
                trees.put(term, isWorthKeeping ? asLeaf(tree) : tree);
            }
        }
        return treeOf(root);
    }

    void assign(Read target, Term tree) {
        statements.add(new Assignment(target, tree));
    }

    /** Computes a tree into scratch memory of its own. */
    Read copy(Term tree) {
        Read room = scratch(tree.size());
        assign(room, tree);
        return room;
    }

    List<Statement> statements() {
        return statements;
    }

    private void countUse(Term term) {
        uses.merge(term, 1, Integer::sum);
    }

    private boolean isOpen(Term term) {
        return !stored.containsKey(term) && !trees.containsKey(term);
    }

    private Term treeOf(Term term) {
        return Objects.requireNonNull(stored.containsKey(term) ? stored.get(term) : trees.get(term));
    }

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
            Read result = scratch(reduce.size());
            int freeAfterwards = nextScratch;
            statements.add(new Statement.Reducing(reduce.reduction(), inMemory(treeOf(reduce.vector())), result));
            nextScratch = freeAfterwards;
            return result;
        } else if (term instanceof Checked checked) {
            return new Checked(treeOf(checked.value()), checked.fault());
        }
        return term;
    }

    private Term asLeaf(Term tree) {
        return tree.operands().isEmpty() ? tree : copy(tree);
    }

    private Read inMemory(Term tree) {
        return tree instanceof Read read ? read : copy(tree);
    }

    private Read scratch(int size) {
        Read room = new Read(nextScratch, size);
        nextScratch += Math.max(1, size);
        layout.reach(nextScratch);
        return room;
    }
}
