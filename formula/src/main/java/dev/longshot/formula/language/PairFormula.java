package dev.longshot.formula.language;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A formula of constants and of two positions, {@code i} and {@code j}. It serves one thread. */
public final class PairFormula {
    private static final List<String> POSITIONS = List.of("i", "j");

    private final Routine routine;

    /** Holds i, j and the result, and then scratch space. */
    private final double[] memory;

    private PairFormula(FormulaSource source, Scope scope) {
        MemoryLayout layout = new MemoryLayout(source.key());
        Scope own = new Scope();
        POSITIONS.forEach(name -> own.declareIfAbsent(name, layout.allocate(Term.SCALAR)));
        for (FormulaToken name : FormulaLexer.names(source)) {
            if (scope.has(name.text()) && !POSITIONS.contains(name.text())) {
                Term meaning = scope.lookUp(name, source);
                if (!meaning.isConstant()) {
                    throw source.error(
                            name.position(), "must be known before the run. Use only i, j, numbers and constants.");
                }
                own.declareIfAbsent(name.text(), meaning);
            }
        }
        Variable result = layout.allocate(Term.SCALAR);
        this.routine = new RoutineBuilder(layout)
                .store(List.of(new Store(result, own.number(source).term())))
                .compile(List.of());
        this.memory = new double[layout.size()];
    }

    /** Compiles a formula if it mentions a position. A constant of the user's that is called i or j is no position. */
    public static Optional<PairFormula> of(FormulaSource source, Scope scope) {
        Set<Boolean> areConstants = FormulaLexer.names(source).stream()
                .filter(name -> POSITIONS.contains(name.text()))
                .map(name ->
                        scope.has(name.text()) && scope.lookUp(name, source).isConstant())
                .collect(Collectors.toSet());
        if (areConstants.size() > 1) {
            throw source.error(
                    "i and j stand for the positions of a pair here, but one of them is also a constant. Rename that.");
        }
        return areConstants.contains(false) ? Optional.of(new PairFormula(source, scope)) : Optional.empty();
    }

    public double at(int i, int j) {
        memory[0] = i;
        memory[1] = j;
        routine.run(memory, Routine.NO_CHOICE);
        return memory[2];
    }
}
