package dev.longshot.formula.language;

import static dev.longshot.formula.term.Terms.apply;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Reduction;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The functions that a formula can call, by name in any letter case. */
final class BuiltInFunctions {
    /** The greatest number of arguments of a function that takes any number. */
    static final int UNLIMITED = Integer.MAX_VALUE;

    private static final Map<String, BuiltIn> BY_NAME = byName();

    /** A function of at least one argument. */
    record BuiltIn(int leastArguments, int mostArguments, Function<FunctionCall, Term> body) {}

    private BuiltInFunctions() {}

    static Optional<BuiltIn> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    static String suggest(String name) {
        return InputException.suggest(name, new TreeMap<>(BY_NAME).keySet());
    }

    private static Map<String, BuiltIn> byName() {
        Map<String, BuiltIn> all = new TreeMap<>();
        for (Operation operation : EnumSet.range(Operation.ABS, Operation.LGAMMA)) {
            all.put(operation.name().toLowerCase(Locale.ROOT), elementwise(operation));
        }
        all.put("ln", elementwise(Operation.LOG));
        all.put("pow", elementwise(Operation.POWER));
        all.put("if", new BuiltIn(3, 3, BuiltInFunctions::choice));
        all.put("min", combining(Operation.MIN, Reduction.MIN));
        all.put("max", combining(Operation.MAX, Reduction.MAX));
        all.put("sum", combining(Operation.ADD, Reduction.SUM));
        all.put("prod", combining(Operation.MULTIPLY, Reduction.PRODUCT));
        all.put("mean", new BuiltIn(1, UNLIMITED, BuiltInFunctions::mean));
        all.put("cumsum", new BuiltIn(1, 1, call -> reduce(call, Reduction.RUNNING_SUM)));
        all.put("sort", new BuiltIn(1, UNLIMITED, BuiltInFunctions::sort));
        all.put("interp", new BuiltIn(3, 3, Interpolation::of));
        all.put("atleast", new BuiltIn(2, UNLIMITED, VotingGate::of));
        return Map.copyOf(all);
    }

    private static BuiltIn elementwise(Operation operation) {
        return new BuiltIn(
                operation.arity(),
                operation.arity(),
                call -> apply(operation, call.elementwise().toArray(new Term[0])));
    }

    private static BuiltIn combining(Operation pairwise, Reduction reduction) {
        return new BuiltIn(1, UNLIMITED, call -> combine(pairwise, reduction, call));
    }

    /** Combines the elements of a lone argument, or several arguments element by element. */
    private static Term combine(Operation pairwise, Reduction reduction, FunctionCall call) {
        return call.arguments().size() == 1
                ? reduce(call, reduction)
                : call.elementwise().stream()
                        .reduce((left, right) -> apply(pairwise, left, right))
                        .orElseThrow();
    }

    private static Term reduce(FunctionCall call, Reduction reduction) {
        return call.scope().randomSizes().reduce(reduction, call.argument(0));
    }

    private static Term mean(FunctionCall call) {
        Term count = call.arguments().size() == 1
                ? call.scope().randomSizes().sizeOf(call.argument(0))
                : Terms.number(call.arguments().size());
        return apply(Operation.DIVIDE, combine(Operation.ADD, Reduction.SUM, call), count);
    }

    private static Term sort(FunctionCall call) {
        if (call.arguments().size() == 1) {
            return reduce(call, Reduction.SORT);
        }
        if (call.arguments().stream().anyMatch(Term::isVector)) {
            throw call.error("'sort' takes one vector, or several single values.");
        }
        return Terms.reduce(Reduction.SORT, Terms.vector(call.arguments()));
    }

    private static Term choice(FunctionCall call) {
        List<Term> arguments = call.elementwise();
        return Terms.choose(call.scope().asCondition(arguments.get(0)), arguments.get(1), arguments.get(2));
    }
}
