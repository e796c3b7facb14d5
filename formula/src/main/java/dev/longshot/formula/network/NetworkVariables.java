package dev.longshot.formula.network;

import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.DynamicModelBuilder;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables of a network, and their one initial state. Their slots are those that a {@link ChainBuilder} will give them. */
public final class NetworkVariables {
    private static final int MAX_VARIABLES = 20_000;
    private static final String NO_START = "no state meets this condition for the start.";

    /** A start may follow from another, as in x=3 and y=x+1, this many times over. */
    private static final int MAX_ROUNDS_FOR_START = 100;

    /** A variable, and what to call its values if they are not shown as numbers. */
    private record Declared(String name, Range range, List<String> valueNames) {}

    private final List<Declared> declared = new ArrayList<>();
    private final Set<String> names = new HashSet<>(Set.of(DynamicModelBuilder.CLOCK_NAME));
    private final List<Double> start = new ArrayList<>();
    private final List<Range> transientRanges = new ArrayList<>();
    private final List<Term> transientValues = new ArrayList<>();

    NetworkVariables() {}

    /**
     * Adds a variable, which is also an observable. It gets underscores after its name if that is taken.
     *
     * @param valueNames for messages, from the value 0 on; empty for a number
     */
    public Variable add(String name, Range range, List<String> valueNames, Place place) {
        if (!(range.low() <= range.high())) {
            throw place.error("the range of '" + name + "' is empty: " + range + ".");
        } else if (declared.size() >= MAX_VARIABLES) {
            throw place.error("the model is too large: it has over " + MAX_VARIABLES + " variables.");
        }
        String free = freeName(name);
        names.add(free);
        declared.add(new Declared(free, range, valueNames));
        start.add(Double.NaN);
        return variableAt(declared.size() - 1);
    }

    /** Adds a variable that is true or false, stored as 1 or 0. */
    public Variable addBoolean(String name, Place place) {
        return add(name, Range.TRUTH, List.of("false", "true"), place);
    }

    /** Adds a variable that is no part of the state. Only assignments may use it, and it has this value before them. */
    public Variable addTransient(Range range, double initial) {
        transientRanges.add(range);
        transientValues.add(Terms.number(initial));
        return new Variable(-transientValues.size(), Term.SCALAR);
    }

    public void startAt(Variable variable, double value, Place place) {
        Declared own = declaredAt(variable);
        if (!own.range().exactPart().contains(value)) {
            throw place.error("'" + own.name() + "' starts at " + NumberText.of(value) + ", outside its range: "
                    + own.range().exactPart() + ".");
        }
        start.set(indexOf(variable), value + 0.0);
    }

    /** Gives the variables that have no start yet the only one that this condition leaves them, and checks that it holds. */
    public void restrictStart(Term condition, Place place) {
        for (int round = 0; round < MAX_ROUNDS_FOR_START; round++) {
            Term rest = new Substitution(
                            variable -> hasStart(variable) ? Terms.number(start.get(indexOf(variable))) : variable)
                    .of(condition);
            Ranges within = ranges().where(rest).orElseThrow(() -> place.error(NO_START));
            List<Variable> found = all().filter(variable ->
                            !hasStart(variable) && within.of(variable).isPoint())
                    .toList();
            found.forEach(variable -> startAt(variable, within.of(variable).low(), place));
            if (found.isEmpty()) {
                break;
            }
        }
        all().filter(variable -> !hasStart(variable)).findFirst().ifPresent(open -> {
            throw place.error("several initial states are not supported, and nothing here plainly sets '" + nameOf(open)
                    + "' to one value. Give it an initial value, or a condition such as x=3.");
        });
        if (valueAtStart(condition) != 1) {
            throw place.error(NO_START);
        }
    }

    /** Returns the condition that a state is the initial one. */
    Term isInitial() {
        return all().map(variable -> Terms.apply(Operation.EQUAL, variable, Terms.number(start.get(indexOf(variable)))))
                .reduce(Logic.TRUE, Logic::and);
    }

    /** Computes a term at the start. Any further variables of a builder are 0 there. */
    double valueAtStart(Term term) {
        return ((Constant) new Substitution(variable ->
                                Terms.number(indexOf(variable) < start.size() ? start.get(indexOf(variable)) : 0))
                        .of(term))
                .value();
    }

    /** Adds all variables to a builder that has none yet. */
    void addTo(ChainBuilder chain) {
        all().forEach(variable -> chain.start(chain.variable(nameOf(variable)), start.get(indexOf(variable))));
    }

    /** Returns a name like this one that no variable has. */
    String freeName(String name) {
        String free = name;
        while (names.contains(free)) {
            free += "_";
        }
        return free;
    }

    /** Returns the declared ranges. Any further variable of a builder is a whole number. */
    Ranges ranges() {
        return new Ranges(variable ->
                indexOf(variable) < declared.size() ? declaredAt(variable).range() : Range.INTEGERS);
    }

    static boolean isTransient(Variable variable) {
        return variable.slot() < 0;
    }

    /** Returns what a variable holds before the first assignment of a jump. */
    Term beforeAssignments(Variable variable) {
        return isTransient(variable) ? transientValues.get(-variable.slot() - 1) : variable;
    }

    Range rangeOf(Variable variable) {
        return isTransient(variable)
                ? transientRanges.get(-variable.slot() - 1)
                : declaredAt(variable).range();
    }

    String nameOf(Variable variable) {
        return declaredAt(variable).name();
    }

    /** Lists the variables of a state, like "n = 2, up = true". */
    String describe(double[] state) {
        String shown = all().limit(StateLayout.MAX_SHOWN)
                .map(variable -> {
                    List<String> valueNames = declaredAt(variable).valueNames();
                    double value = state[variable.slot()];
                    return nameOf(variable) + " = "
                            + (valueNames.isEmpty() ? NumberText.of(value) : valueNames.get((int) value));
                })
                .collect(Collectors.joining(", "));
        int more = declared.size() - StateLayout.MAX_SHOWN;
        return more > 0 ? shown + " and " + more + " more" : shown;
    }

    /** Returns the number, made to end the run and show the state wherever a condition is not sure to hold. */
    Term requiring(Term condition, Term number, FormulaSource source, Function<double[], String> problem) {
        if (Logic.is(condition, 1)) {
            return number;
        }
        return new Term.Checked(
                Logic.definedIf(condition, number),
                (state, unused) -> new EvaluationException(
                        source.key() + ": " + problem.apply(state) + ", in the state " + describe(state) + "."));
    }

    private Stream<Variable> all() {
        return IntStream.range(0, declared.size()).mapToObj(NetworkVariables::variableAt);
    }

    private boolean hasStart(Variable variable) {
        return !start.get(indexOf(variable)).isNaN();
    }

    private Declared declaredAt(Variable variable) {
        return declared.get(indexOf(variable));
    }

    private static Variable variableAt(int index) {
        return new Variable(StateLayout.FIRST_VARIABLE + index, Term.SCALAR);
    }

    private static int indexOf(Variable variable) {
        return variable.slot() - StateLayout.FIRST_VARIABLE;
    }
}
