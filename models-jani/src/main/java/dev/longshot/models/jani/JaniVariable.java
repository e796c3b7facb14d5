package dev.longshot.models.jani;

import dev.longshot.formula.network.ModuleCommand;
import dev.longshot.formula.network.NetworkVariables;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.prism.PrismNames;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A variable of a model or of an automaton. An array is one variable of the network for each element. */
final class JaniVariable implements JaniScope.Meaning {
    private final JaniNode declaration;
    private final JaniType type;
    private final boolean isTransient;

    /** The variables of the network, in the shape of this one. */
    private final JaniValue slots;

    private final JaniValue inAssignments;
    private final UnaryOperator<String> unclaimed;

    /** The name of each scalar, in order. */
    private final List<String> names = new ArrayList<>();

    /** What each scalar of a transient variable is in a state, by slot. */
    private final Map<Integer, Term> transientValues = new HashMap<>();

    /** Null for a transient variable until all locations are read. */
    private @Nullable JaniValue inStates;

    /**
     * Adds a variable to the network, as an observable of this name.
     *
     * @param unclaimed changes a name that is made for an element if the model declares it too
     */
    JaniVariable(
            JaniNode declaration,
            String name,
            UnaryOperator<String> unclaimed,
            JaniScope scope,
            NetworkVariables variables) {
        this.declaration = declaration.only("name", "type", "transient", "initial-value");
        this.unclaimed = unclaimed;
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
        this.inStates = isTransient ? null : inAssignments;
    }

    @Override
    public JaniValue value(boolean isInAssignment) {
        JaniValue value = isInAssignment ? inAssignments : inStates;
        if (value == null) {
            throw declaration.error(
                    "a transient variable cannot be read in an initial value, a bound or \"transient-values\".");
        }
        return value;
    }

    /** Says that all locations have given their values, so that this may be read in states. */
    void finishDefinition() {
        if (isTransient) {
            inStates = slots.zip(
                    slots, (slot, same) -> new Value(transientValue((Variable) slot.term()), type.base()), declaration);
        }
    }

    /** Lets a property in the PRISM language use each scalar, and a Boolean one as a label too. */
    void offerTo(PrismNames prismNames) {
        List<Value> scalars = value(false).scalars().toList();
        for (int i = 0; i < scalars.size(); i++) {
            Value scalar = scalars.get(i);
            prismNames.declareVariable(names.get(i), scalar);
            if (scalar.type() == Value.Type.BOOLEAN) {
                prismNames.offerLabel(names.get(i), () -> scalar);
            }
        }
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
        Term old = transientValue(assignment.target());
        Term clashes = Logic.and(isDefinedAlready, Terms.notEqual(old, assignment.value()));
        Term value = Logic.choose(clashes, Value.undefined(type.base()).term(), assignment.value());
        transientValues.put(assignment.target().slot(), Logic.choose(assignment.condition(), value, old));
    }

    private Term transientValue(Variable scalar) {
        return Objects.requireNonNull(transientValues.get(scalar.slot()));
    }

    private JaniValue add(String name, Optional<JaniValue> initial, Range range, NetworkVariables variables) {
        if (initial.isPresent() && initial.get() instanceof JaniValue.Array array) {
            return new JaniValue.Array(IntStream.range(0, array.elements().size())
                    .mapToObj(i -> add(
                            unclaimed.apply(name + "_" + i),
                            Optional.of(array.elements().get(i)),
                            range,
                            variables))
                    .toList());
        }
        Optional<Double> start = initial.map(value -> value.scalar(declaration).constant(type.base(), declaration));
        names.add(name);
        if (isTransient) {
            Variable slot = variables.addTransient(range, start.orElseThrow());
            transientValues.put(
                    slot.slot(),
                    Value.stored(Terms.number(start.orElseThrow()), type.base()).term());
            return new JaniValue.Scalar(new Value(slot, type.base()));
        }
        Variable variable = type.base() == Value.Type.BOOLEAN
                ? variables.addBoolean(name, declaration)
                : variables.add(name, range, List.of(), declaration);
        start.ifPresent(value -> variables.startAt(variable, value, declaration));
        return new JaniValue.Scalar(new Value(variable, type.base()));
    }
}
