package dev.longshot.formula.network;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.Terms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The constants that a model and its properties declare, and the values that the user gives to those without one. */
public final class ModelConstants {
    private record Declared(
            Value.Type type, Place place, @Nullable Supplier<Value> definition) {}

    private final String key;
    private final Map<String, Object> given;
    private final Map<String, Declared> declared = new LinkedHashMap<>();
    private final Map<String, Value> values = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    /** Takes the user's table, and its key in messages. */
    public ModelConstants(String key, Map<String, Object> given) {
        this.key = key;
        this.given = given;
    }

    /** Declares a constant, whose definition is read when it is first needed. Without one, the user must give the value. */
    public void declare(String name, Value.Type type, Place place, @Nullable Supplier<Value> definition) {
        if (declared.put(name, new Declared(type, place, definition)) != null) {
            throw place.error("the constant '" + name + "' is declared twice.");
        }
    }

    public Set<String> names() {
        return declared.keySet();
    }

    /** Refuses a value for which no open constant is declared. Call it once all are. */
    public void checkGiven() {
        for (String name : given.keySet()) {
            Declared constant = declared.get(name);
            if (constant == null) {
                List<String> open = names().stream().filter(this::isOpen).toList();
                throw new InputException(
                        key + "." + name, "the model has no such constant. " + InputException.suggest(name, open));
            } else if (!isOpen(name)) {
                throw new InputException(
                        key + "." + name,
                        "has its value from " + constant.place().source().key() + ". Remove one of the two.");
            }
            valueOf(name);
        }
        if (missing().isEmpty()) {
            // In this order, a constant that follows from the one before needs no deep stack.
            names().forEach(this::valueOf);
        }
    }

    /** Says whether the value of a declared constant is left to the user. */
    public boolean isOpen(String name) {
        return Objects.requireNonNull(declared.get(name)).definition() == null;
    }

    /** Says whether a declared constant has a definition, or a value from the user. */
    public boolean hasValue(String name) {
        return !isOpen(name) || given.containsKey(name);
    }

    /** Says which constants lack a value, and how to give one; nothing if none does. */
    public Optional<String> missing() {
        List<String> missing = names().stream().filter(name -> !hasValue(name)).toList();
        return missing.stream()
                .findFirst()
                .map(first -> "these constants have no value: " + String.join(", ", missing)
                        + ". Give those that the model and the property use, as in --set " + key + "." + first
                        + "=VALUE.");
    }

    /** Returns the value of a declared constant. */
    public Value valueOf(String name) {
        Value value = values.get(name);
        if (value == null) {
            Declared constant = Objects.requireNonNull(declared.get(name));
            if (!underWay.add(name)) {
                throw constant.place().error("the constant '" + name + "' is defined by itself.");
            }
            Supplier<Value> definition = constant.definition();
            double number = definition == null
                    ? givenValue(name, constant.type())
                    : definition.get().constant(constant.type(), constant.place());
            value = Value.stored(Terms.number(number), constant.type());
            values.put(name, value);
        }
        return value;
    }

    private double givenValue(String name, Value.Type type) {
        Object value = given.get(name);
        if (value == null) {
            throw new InputException(key, missing().orElseThrow());
        } else if (value instanceof Boolean truth && type == Value.Type.BOOLEAN) {
            return truth ? 1 : 0;
        } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            boolean isWhole = number.doubleValue() == Math.rint(number.doubleValue());
            if (type.accepts(isWhole ? Value.Type.INTEGER : Value.Type.REAL)) {
                return number.doubleValue();
            }
        }
        throw new InputException(
                key + "." + name,
                "must be " + type + ", not " + (value instanceof String ? "\"" + value + "\"" : value) + ".");
    }
}
