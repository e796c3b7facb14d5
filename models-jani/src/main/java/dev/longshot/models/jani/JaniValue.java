package dev.longshot.models.jani;

import dev.longshot.formula.network.Operator;
import dev.longshot.formula.network.Place;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an expression gives: a scalar, or an array of fixed length. */
sealed interface JaniValue {
    record Scalar(Value value) implements JaniValue {}

    record Array(List<JaniValue> elements) implements JaniValue {}

    default Value scalar(Place place) {
        if (this instanceof Scalar scalar) {
            return scalar.value();
        }
        throw place.error("a single value is needed here, but this is an array.");
    }

    default List<JaniValue> elements(Place place) {
        if (this instanceof Array array) {
            return array.elements();
        }
        throw place.error("an array is needed here, but this is a single value.");
    }

    /** Lists all scalars in order. */
    default Stream<Value> scalars() {
        return this instanceof Array array
                ? array.elements().stream().flatMap(JaniValue::scalars)
                : Stream.of(((Scalar) this).value());
    }

    /** Joins two values of one shape, scalar by scalar. */
    default JaniValue zip(JaniValue other, BinaryOperator<Value> join, Place place) {
        if (!(this instanceof Array array)) {
            return new Scalar(join.apply(scalar(place), other.scalar(place)));
        }
        List<JaniValue> others = other.elements(place);
        if (others.size() != array.elements().size()) {
            throw place.unsupported("an array whose length changes, here between "
                    + array.elements().size() + " and " + others.size() + ",");
        }
        return new Array(IntStream.range(0, others.size())
                .mapToObj(i -> array.elements().get(i).zip(others.get(i), join, place))
                .toList());
    }

    /** Returns this where a condition holds, and the other elsewhere. */
    default JaniValue where(Term condition, JaniValue otherwise, Place place) {
        return zip(
                otherwise,
                (own, other) -> Operator.IF.apply(List.of(Value.truth(condition), own, other), place),
                place);
    }

    /** Returns the element of an array at an index. It is undefined where the index lies outside. */
    default JaniValue at(Term index, Place place) {
        List<JaniValue> elements = elements(place);
        if (elements.isEmpty()) {
            throw place.error("this array has no elements.");
        } else if (index instanceof Constant fixed && new Range(0, elements.size() - 1, true).contains(fixed.value())) {
            return elements.get((int) fixed.value());
        }
        JaniValue picked = elements.get(0).zip(elements.get(0), (own, same) -> Value.undefined(own.type()), place);
        for (int i = elements.size() - 1; i >= 0; i--) {
            picked = elements.get(i).where(isIndex(index, i), picked, place);
        }
        return picked;
    }

    static Term isIndex(Term index, int position) {
        return Terms.apply(Operation.EQUAL, index, Terms.number(position));
    }
}
