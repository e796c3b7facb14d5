package dev.longshot.models.jani;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.Place;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.ReadingLimits;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns expressions into terms, where some names are visible. Functions are put in where they are called. */
final class JaniScope {
    private final @Nullable JaniScope outer;
    private final ReadingLimits limits;
    private final Map<String, Meaning> names = new LinkedHashMap<>();
    private final Map<String, JaniNode> functions = new LinkedHashMap<>();

    /** The conditions that only a property may use, by their operators. */
    private final Map<String, Supplier<Term>> predicates = new HashMap<>();

    /** The value of each call without arguments, in a state and in an assignment. Converters write formulas that way. */
    private final Map<Boolean, Map<String, JaniValue>> calls = Map.of(false, new HashMap<>(), true, new HashMap<>());

    /** What a name stands for. A transient variable has one value in a state, and another in the assignments of a jump. */
    @FunctionalInterface
    interface Meaning {
        JaniValue value(boolean isInAssignment);
    }

    JaniScope() {
        this(null, new ReadingLimits());
    }

    private JaniScope(@Nullable JaniScope outer, ReadingLimits limits) {
        this.outer = outer;
        this.limits = limits;
    }

    JaniScope inner() {
        return new JaniScope(this, limits);
    }

    /** Returns the scope of a property, which also has these conditions and these variables of automata. */
    JaniScope forProperty(Map<String, Supplier<Term>> conditions, Map<String, JaniVariable> locals) {
        JaniScope scope = inner();
        scope.predicates.putAll(conditions);
        scope.names.putAll(locals);
        return scope;
    }

    void declare(JaniNode name, Meaning meaning) {
        if (names.put(name.text(), meaning) != null) {
            throw name.error("the name '" + name.text() + "' is declared twice.");
        }
    }

    void declareFunctions(JaniNode owner) {
        for (JaniNode function : owner.list("functions")) {
            String name = function.only("name", "type", "parameters", "body")
                    .get("name")
                    .text();
            if (functions.put(name, function) != null) {
                throw function.error("the function '" + name + "' is declared twice.");
            }
        }
    }

    /** Counts parts of the model that are no expression against its size. */
    void count(long parts, Place place) {
        limits.count(parts, place);
    }

    boolean isCondition(JaniNode expression) {
        return valueOf(expression, false).scalar(expression).type() == Value.Type.BOOLEAN;
    }

    Term condition(JaniNode expression) {
        return valueOf(expression, false).scalar(expression).as(Value.Type.BOOLEAN, expression);
    }

    Term number(JaniNode expression) {
        return valueOf(expression, false).scalar(expression).as(Value.Type.REAL, expression);
    }

    double constant(JaniNode expression, Value.Type type) {
        return valueOf(expression, false).scalar(expression).constant(type, expression);
    }

    JaniValue valueOf(JaniNode expression, boolean isInAssignment) {
        limits.enter(expression);
        JaniValue value = switch (expression.operator()) {
            case "" -> leaf(expression, isInAssignment);
            case "ite" -> conditional(expression.only("op", "if", "then", "else"), isInAssignment);
            case "call" -> call(expression.only("op", "function", "args"), isInAssignment);
            case "av", "ac", "aa" -> ofArray(expression, isInAssignment);
            default -> operation(expression, isInAssignment);
        };
        limits.leave();
        return value;
    }

    private JaniValue operation(JaniNode expression, boolean isInAssignment) {
        Supplier<Term> predicate = predicates.get(expression.operator());
        if (predicate != null) {
            return new JaniValue.Scalar(Value.truth(predicate.get()));
        }
        List<Value> operands = new ArrayList<>();
        for (JaniNode operand : JaniOperators.operands(expression)) {
            Value value = valueOf(operand, isInAssignment).scalar(operand);
            operands.add(value);
        }
        return new JaniValue.Scalar(JaniOperators.apply(expression, operands));
    }

    private JaniValue leaf(JaniNode expression, boolean isInAssignment) {
        if (expression.isText()) {
            return limits.inDefinition(expression, () -> meaningOf(expression).value(isInAssignment));
        } else if (!expression.isObject()) {
            return new JaniValue.Scalar(expression.literal());
        } else if (expression.find("distribution").isPresent()) {
            throw expression.unsupported("sampling from a distribution");
        } else if (expression.find("constant").isEmpty()) {
            throw expression.error("expected an expression, but found " + expression + ".");
        }
        return switch (expression.only("constant").get("constant").text()) {
            case "e" -> new JaniValue.Scalar(Value.real(Math.E));
            case "π" -> new JaniValue.Scalar(Value.real(Math.PI));
            default -> throw expression.unsupported("the constant " + expression.get("constant"));
        };
    }

    private Meaning meaningOf(JaniNode name) {
        for (JaniScope scope = this; scope != null; scope = scope.outer) {
            Meaning meaning = scope.names.get(name.text());
            if (meaning != null) {
                return meaning;
            }
        }
        throw name.error("nothing is called '" + name.text() + "' here. "
                + InputException.suggest(name.text(), visibleNames().toList()));
    }

    private Stream<String> visibleNames() {
        return Stream.concat(names.keySet().stream(), outer == null ? Stream.empty() : outer.visibleNames());
    }

    /** A constant test has only one side read, which lets a function call itself. */
    private JaniValue conditional(JaniNode expression, boolean isInAssignment) {
        JaniNode test = expression.get("if");
        Term holds = valueOf(test, isInAssignment).scalar(test).as(Value.Type.BOOLEAN, test);
        if (Logic.is(holds, 0) || Logic.is(holds, 1)) {
            return valueOf(expression.get(Logic.is(holds, 1) ? "then" : "else"), isInAssignment);
        }
        JaniValue ifTrue = valueOf(expression.get("then"), isInAssignment);
        limits.count(ifTrue.scalars().count(), expression);
        return ifTrue.where(holds, valueOf(expression.get("else"), isInAssignment), expression);
    }

    private JaniValue call(JaniNode call, boolean isInAssignment) {
        String name = call.get("function").text();
        JaniScope owner = ownerOfFunction(name);
        JaniNode function = owner.functions.get(name);
        if (function == null) {
            throw call.error(
                    "no function is called '" + name + "'. " + InputException.suggest(name, owner.functions.keySet()));
        }
        List<JaniNode> parameters = function.list("parameters");
        List<JaniNode> arguments = call.list("args");
        if (arguments.size() != parameters.size()) {
            throw call.error("'" + name + "' takes " + parameters.size() + " arguments, not " + arguments.size() + ".");
        }
        Map<String, JaniValue> known =
                arguments.isEmpty() ? Objects.requireNonNull(owner.calls.get(isInAssignment)) : new HashMap<>();
        JaniValue value = known.get(name);
        if (value == null) {
            JaniScope body = owner.inner();
            for (int i = 0; i < arguments.size(); i++) {
                JaniNode parameter = parameters.get(i).only("name", "type");
                JaniValue argument =
                        withinRange(arguments.get(i), JaniType.of(parameter.get("type")), owner, isInAssignment);
                body.declare(parameter.get("name"), anywhere -> argument);
            }
            value = limits.inDefinition(
                    call,
                    () -> body.withinRange(
                            function.get("body"), JaniType.of(function.get("type")), owner, isInAssignment));
            known.put(name, value);
        }
        return value;
    }

    private JaniScope ownerOfFunction(String name) {
        return functions.containsKey(name) || outer == null ? this : outer.ownerOfFunction(name);
    }

    /** Reads an expression as a value of a type. */
    JaniValue converted(JaniNode expression, JaniType type, boolean isInAssignment) {
        JaniValue value = valueOf(expression, isInAssignment);
        limits.count(value.scalars().count(), expression);
        return type.convert(value, expression);
    }

    /** Does the same, and leaves the value undefined where it lies outside the bounds of the type, or should be whole and is not. */
    JaniValue withinRange(JaniNode expression, JaniType type, JaniScope ofType, boolean isInAssignment) {
        JaniValue given = valueOf(expression, isInAssignment);
        limits.count(given.scalars().count(), expression);
        Range range = type.range(ofType);
        return type.convert(given, expression)
                .zip(
                        given,
                        (value, asGiven) -> {
                            Term fits = range.holds(
                                    value.term(), asGiven.type() == Value.Type.REAL ? Range.REALS : Range.INTEGERS);
                            return type.base() == Value.Type.BOOLEAN
                                    ? value
                                    : new Value(Logic.definedIf(fits, value.term()), value.type());
                        },
                        expression);
    }

    private JaniValue ofArray(JaniNode expression, boolean isInAssignment) {
        limits.enter(expression);
        List<JaniValue> elements = new ArrayList<>();
        if (expression.operator().equals("aa")) {
            JaniValue array = valueOf(expression.only("op", "exp", "index").get("exp"), isInAssignment);
            Term index = index(expression, isInAssignment);
            limits.count(index instanceof Constant ? 0 : array.scalars().count(), expression);
            limits.leave();
            return array.at(index, expression);
        } else if (expression.operator().equals("av")) {
            for (JaniNode element :
                    expression.only("op", "elements").get("elements").items()) {
                elements.add(valueOf(element, isInAssignment));
            }
        } else {
            JaniNode length = expression.only("op", "var", "length", "exp").get("length");
            double count = valueOf(length, isInAssignment).scalar(length).constant(Value.Type.REAL, length);
            for (int i = 0; i < count; i++) {
                JaniValue position = new JaniValue.Scalar(Value.integer(i));
                JaniScope atPosition = inner();
                atPosition.declare(expression.get("var"), anywhere -> position);
                elements.add(atPosition.valueOf(expression.get("exp"), isInAssignment));
            }
        }
        JaniValue array = new JaniValue.Array(elements);
        limits.count(array.scalars().count(), expression);
        limits.leave();
        return array;
    }

    /** Reads the index of an access to an array. */
    Term index(JaniNode access, boolean isInAssignment) {
        return valueOf(access.get("index"), isInAssignment).scalar(access).as(Value.Type.REAL, access);
    }
}
