package dev.longshot.formula.language;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import java.util.List;

/** A call of a built-in function, with as many arguments as that takes. */
record FunctionCall(FormulaToken name, List<Term> arguments, FormulaSource source, Scope scope) {
    Term argument(int index) {
        return arguments.get(index);
    }

    /** Returns the arguments of a function that works on vectors element by element. */
    List<Term> elementwise() {
        scope.sizeMismatch(arguments).ifPresent(problem -> {
            throw error(problem);
        });
        return arguments;
    }

    InputException error(String problem) {
        return source.error(name.position(), problem);
    }
}
