package dev.longshot.models.formula.bytecode;

import dev.longshot.api.StochasticProcess;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Gathers assignments to memory, and compiles them to a hidden class. It takes its scratch space from the end of the
 * layout, so allocate nothing else there until it is compiled.
 */
public final class Program {
    private final Layout layout;
    private final int firstScratch;
    private final List<Statement> statements = new ArrayList<>();
    private final IdentityHashMap<Term, Read> stored = new IdentityHashMap<>();

    public Program(Layout layout) {
        this.layout = layout;
        this.firstScratch = layout.size();
    }

    /** Adds assignments of which none reads the target of another. */
    public Program assign(List<Assignment> assignments) {
        Block block = block(values(assignments));
        assignments.forEach(assignment -> block.assign(assignment.target(), block.tree(assignment.value())));
        statements.addAll(block.statements());
        return this;
    }

    /** Adds assignments that happen at once: all values are computed before any target changes. */
    public Program update(List<Assignment> assignments) {
        statements.addAll(simultaneous(assignments));
        return this;
    }

    /** Adds several {@linkplain #update updates}, of which the routine's choice picks one. */
    public Program updateOneOf(List<List<Assignment>> alternatives) {
        statements.add(new Statement.Branch(
                alternatives.stream().map(this::simultaneous).toList()));
        return this;
    }

    /** Takes it that these assignments, and no others, hold from here on, so their values need not be computed again. */
    public Program assume(List<Assignment> assignments) {
        stored.clear();
        for (Assignment assignment : assignments) {
            if (!assignment.value().operands().isEmpty()) {
                stored.put(assignment.value(), assignment.target());
            }
        }
        return this;
    }

    /** Compiles the program, to end by testing a few conditions. They must be {@linkplain Term.Checked checked}. */
    public Routine compile(List<Term> conditions) {
        Block block = block(conditions);
        List<Term> trees = conditions.stream().map(block::tree).toList();
        statements.addAll(block.statements());
        return new ClassBuilder(layout).routine(statements, trees);
    }

    /** Compiles the program, to end with a number that may read the observables of a process. */
    public Measure compile(Term result, StochasticProcess<?> observed) {
        Block block = block(List.of(result));
        Term tree = block.tree(result);
        statements.addAll(block.statements());
        return new ClassBuilder(layout).measure(statements, tree, observed);
    }

    private List<Statement> simultaneous(List<Assignment> assignments) {
        Block block = block(values(assignments));
        List<Term> results = new ArrayList<>();
        for (Assignment assignment : assignments) {
            Term tree = block.tree(assignment.value());
            results.add(assignments.size() > 1 ? block.copy(tree) : tree);
        }
        for (int i = 0; i < results.size(); i++) {
            block.assign(assignments.get(i).target(), results.get(i));
        }
        return block.statements();
    }

    private Block block(List<Term> roots) {
        return new Block(layout, firstScratch, stored, roots);
    }

    private static List<Term> values(List<Assignment> assignments) {
        return assignments.stream().map(Assignment::value).toList();
    }
}
