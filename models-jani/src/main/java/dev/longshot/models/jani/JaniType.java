package dev.longshot.models.jani;

import dev.longshot.formula.network.Place;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Term;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The type of a variable, a constant or a parameter.
 *
 * @param base that of its scalars
 * @param dimensions 0 for a scalar, 1 for an array, and so on
 * @param bounded the node that bounds its scalars, if any does
 */
record JaniType(Value.Type base, int dimensions, Optional<JaniNode> bounded) {
    private static final int MAX_DIMENSIONS = 8;

    static JaniType of(JaniNode node) {
        int dimensions = 0;
        JaniNode type = node;
        for (;
                type.isObject() && type.get("kind").text().equals("array");
                type = type.only("kind", "base").get("base")) {
            if (++dimensions > MAX_DIMENSIONS) {
                throw type.unsupported("an array of over " + MAX_DIMENSIONS + " dimensions");
            }
        }
        if (!type.isObject()) {
            return new JaniType(baseOf(type), dimensions, Optional.empty());
        } else if (!type.get("kind").text().equals("bounded")) {
            throw type.unsupported("the kind of type \"" + type.get("kind").text() + "\"");
        }
        return new JaniType(
                baseOf(type.only("kind", "base", "lower-bound", "upper-bound").get("base")),
                dimensions,
                Optional.of(type));
    }

    Range range(JaniScope scope) {
        if (base == Value.Type.BOOLEAN) {
            return Range.TRUTH;
        }
        BiFunction<String, Double, Double> bound = (name, none) -> bounded.flatMap(type -> type.find(name))
                .map(given -> scope.constant(given, Value.Type.REAL))
                .orElse(none);
        return new Range(
                bound.apply("lower-bound", Double.NEGATIVE_INFINITY),
                bound.apply("upper-bound", Double.POSITIVE_INFINITY),
                base == Value.Type.INTEGER);
    }

    /** Returns a value as one of this type. Tools write 2.0 for a whole number, so a real one is let through for its value to be checked. */
    JaniValue convert(JaniValue value, Place place) {
        if (dimensions == 0) {
            Term term = value.scalar(place).as(base == Value.Type.BOOLEAN ? base : Value.Type.REAL, place);
            return new JaniValue.Scalar(new Value(term, base));
        }
        JaniType ofElements = new JaniType(base, dimensions - 1, bounded);
        return new JaniValue.Array(value.elements(place).stream()
                .map(element -> ofElements.convert(element, place))
                .toList());
    }

    private static Value.Type baseOf(JaniNode name) {
        return switch (name.text()) {
            case "bool" -> Value.Type.BOOLEAN;
            case "int" -> Value.Type.INTEGER;
            case "real" -> Value.Type.REAL;
            case "clock" -> throw name.unsupported("a clock");
            default -> throw name.unsupported("the type \"" + name.text() + "\"");
        };
    }
}
