package dev.longshot.models.formula.language;

import static dev.longshot.models.formula.language.Terms.apply;

import dev.longshot.api.InputException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The functions that a formula can call, by name in any letter case. */
final class Functions {
    private static final int ANY = Integer.MAX_VALUE;
    private static final Map<String, Definition> BY_NAME = definitions();

    /** A function of at least one argument. */
    record Definition(int leastArguments, int mostArguments, Function<List<Term>, Term> body) {}

    private Functions() {}

    static Optional<Definition> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    static String suggest(String name) {
        return InputException.suggest(name, new TreeMap<>(BY_NAME).keySet());
    }

    private static Map<String, Definition> definitions() {
        Map<String, Definition> all = new TreeMap<>();
        for (Operation operation : EnumSet.range(Operation.ABS, Operation.LGAMMA)) {
            all.put(operation.name().toLowerCase(Locale.ROOT), plain(operation));
        }
        all.put("ln", plain(Operation.LOG));
        all.put("pow", plain(Operation.POWER));
        all.put("if", new Definition(3, 3, Functions::choice));
        all.put("min", combining(Operation.MIN, Reduction.MIN));
        all.put("max", combining(Operation.MAX, Reduction.MAX));
        all.put("sum", combining(Operation.ADD, Reduction.SUM));
        all.put("prod", combining(Operation.MULTIPLY, Reduction.PRODUCT));
        all.put("mean", new Definition(1, ANY, Functions::mean));
        all.put("cumsum", new Definition(1, 1, arguments -> reduce(Reduction.RUNNING_SUM, arguments.get(0))));
        return Map.copyOf(all);
    }

    private static Definition plain(Operation operation) {
        return new Definition(
                operation.arity(), operation.arity(), arguments -> apply(operation, arguments.toArray(new Term[0])));
    }

    private static Definition combining(Operation pairwise, Reduction reduction) {
        return new Definition(1, ANY, arguments -> combine(pairwise, reduction, arguments));
    }

    /** Combines the elements of a lone argument, or several arguments element by element. */
    private static Term combine(Operation pairwise, Reduction reduction, List<Term> arguments) {
        Term result = arguments.size() == 1 ? reduce(reduction, arguments.get(0)) : arguments.get(0);
        for (Term argument : arguments.subList(1, arguments.size())) {
            result = apply(pairwise, result, argument);
        }
        return result;
    }

    private static Term reduce(Reduction reduction, Term argument) {
        return argument.isVector() ? Terms.reduce(reduction, argument) : argument;
    }

    private static Term mean(List<Term> arguments) {
        int count = Math.max(1, arguments.size() == 1 ? arguments.get(0).size() : arguments.size());
        return apply(Operation.DIVIDE, combine(Operation.ADD, Reduction.SUM, arguments), Terms.number(count));
    }

    /** A choice between conditions is itself a condition, so that it can be an event. */
    private static Term choice(List<Term> arguments) {
        Term test = arguments.get(0);
        Term ifTrue = arguments.get(1);
        Term ifFalse = arguments.get(2);
        if (!ifTrue.isCondition() || !ifFalse.isCondition()) {
            return apply(Operation.IF, test, ifTrue, ifFalse);
        }
        Term otherwise = apply(Operation.AND, apply(Operation.NOT, test), ifFalse);
        return apply(Operation.OR, apply(Operation.AND, test, ifTrue), otherwise);
    }
}
