package dev.longshot.models.jani;

import dev.longshot.formula.network.ModuleCommand;
import dev.longshot.formula.network.NetworkVariables;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A variable of a model or of an automaton. An array is one variable of the network for each element. */
final class JaniVariable implements JaniScope.Meaning {
    private final JaniNode declaration;
    private final JaniType type;
    private final boolean isTransient;

    /** The variables of the network, in the shape of this one. */
    private final JaniValue slots;

    private final JaniValue inAssignments;
    private JaniValue inStates;
    private boolean isDefined;

    /** Adds a variable to the network, as an observable of this name. */
    JaniVariable(JaniNode declaration, String name, JaniScope scope, NetworkVariables variables) {
        this.declaration = declaration.only("name", "type", "transient", "initial-value");
        this.type = JaniType.of(declaration.get("type"));
        this.isTransient = declaration.flag("transient");
        Optional<JaniValue> initial = declaration
                .find("initial-value")
                .filter(value -> !value.isNull())
                .map(value -> scope.converted(value, type, false));
        if (initial.isEmpty() && (isTransient || type.dimensions() > 0)) {
            throw declaration.error("'" + name + "' needs an \"initial-value\".");
        }
        this.slots = add(name, initial, type.range(scope), variables);
        this.inAssignments = slots.zip(slots, (slot, same) -> Value.stored(slot.term(), type.base()), declaration);
        this.inStates = isTransient ? initial.orElseThrow() : inAssignments;
    }

    @Override
    public JaniValue value(boolean isInAssignment) {
        if (isTransient && !isInAssignment && !isDefined) {
            throw declaration.error(
                    "a transient variable cannot be read in an initial value, a bound or \"transient-values\".");
        }
        return isInAssignment ? inAssignments : inStates;
    }

    /** Says that all locations have given their values, so that this may be read in states. */
    void finishDefinition() {
        isDefined = true;
    }

    JaniType type() {
        return type;
    }

    JaniValue slots() {
        return slots;
    }

    boolean isTransient() {
        return isTransient;
    }

    /**
     * Gives one scalar of a transient variable its value in the states where a condition holds.
     *
     * @param isDefinedAlready the condition under which another automaton gives it a value too
     */
    void define(ModuleCommand.Assignment assignment, Term isDefinedAlready) {
        inStates = inStates.zip(
                slots,
                (old, slot) -> {
                    if (((Variable) slot.term()).slot() != assignment.target().slot()) {
                        return old;
                    }
                    Term clashes = Logic.and(isDefinedAlready, Terms.notEqual(old.term(), assignment.value()));
                    Term value =
                            Logic.choose(clashes, Value.undefined(old.type()).term(), assignment.value());
                    return new Value(Logic.choose(assignment.condition(), value, old.term()), old.type());
                },
                declaration);
    }

    private JaniValue add(String name, Optional<JaniValue> initial, Range range, NetworkVariables variables) {
        if (initial.isPresent() && initial.get() instanceof JaniValue.Array array) {
            return new JaniValue.Array(IntStream.range(0, array.elements().size())
                    .mapToObj(i ->
                            add(name + "_" + i, Optional.of(array.elements().get(i)), range, variables))
                    .toList());
        }
        Optional<Double> start = initial.map(value -> value.scalar(declaration).constant(type.base(), declaration));
        if (isTransient) {
            return new JaniValue.Scalar(new Value(variables.addTransient(start.orElseThrow()), type.base()));
        }
        Variable variable = type.base() == Value.Type.BOOLEAN
                ? variables.addBoolean(name, declaration)
                : variables.add(name, range, List.of(), declaration);
        start.ifPresent(value -> variables.startAt(variable, value, declaration));
        return new JaniValue.Scalar(new Value(variable, type.base()));
    }
}
