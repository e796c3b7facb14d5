package dev.longshot.models.jani;

import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import java.util.List;
import java.util.Optional;

/** Reads a property, and refuses by name whatever is not a probability, a long-run share or an expected time. */
final class JaniPropertyReader {
    /** Over one state, each of these filters gives the value there. */
    private static final List<String> FILTERS = List.of("values", "min", "max", "sum", "avg");

    private final JaniScope scope;
    private final boolean isDiscreteTime;

    JaniPropertyReader(JaniScope scope, boolean isDiscreteTime) {
        this.scope = scope;
        this.isDiscreteTime = isDiscreteTime;
    }

    /** Says in a few words what a property asks. */
    static String summary(JaniNode expression) {
        JaniNode inner = expression.operator().equals("filter")
                ? expression.find("values").orElse(expression)
                : expression;
        return switch (inner.operator()) {
            case "Pmin", "Pmax" -> "a probability";
            case "Smin", "Smax" -> "a long-run value";
            case "Emin", "Emax" ->
                inner.find("reach").isPresent()
                        ? "an expected value until a condition"
                        : "an expected value (not supported)";
            case "-" -> "a difference";
            default -> "a comparison or other expression (not supported)";
        };
    }

    PathProperty read(JaniNode expression) {
        return switch (expression.operator()) {
            case "filter" -> filtered(expression.only("op", "fun", "values", "states"));
            case "Pmin", "Pmax" -> path(expression.only("op", "exp").get("exp"));
            case "-" -> {
                JaniNode left = expression.only("op", "left", "right").get("left");
                if (left.isObject() || !Logic.is(scope.number(left), 1)) {
                    throw expression.unsupported("arithmetic on probabilities, other than one minus a probability,");
                }
                yield read(expression.get("right")).negated();
            }
            case "Smin", "Smax" -> longRunShare(expression);
            case "Emin", "Emax" -> expectedTime(expression);
            case "<", "≤", ">", "≥", "=" ->
                throw expression.error("a comparison with a bound is not supported. To find the probability, write the"
                        + " property out, as in --property 'P=? [ F<=10 x>3 ]'.");
            default ->
                throw expression.unsupported("a property that is not a probability, such as " + expression + ",");
        };
    }

    private PathProperty filtered(JaniNode filter) {
        PathProperty inner = read(filter.get("values"));
        if (!FILTERS.contains(filter.get("fun").text())) {
            throw filter.unsupported("the filter " + filter.get("fun"));
        } else if (!filter.get("states").operator().equals("initial")) {
            throw filter.get("states").unsupported("a filter over other states than the initial one");
        }
        return inner;
    }

    private PathProperty longRunShare(JaniNode query) {
        JaniNode condition = query.only("op", "exp", "accumulate").get("exp");
        if (!query.list("accumulate").isEmpty() || !scope.isCondition(condition)) {
            throw query.unsupported("a long-run reward, as opposed to the share of a condition,");
        }
        return PathProperty.longRun(query, PathProperty.Question.LONG_RUN_SHARE, scope.condition(condition));
    }

    /** A transient variable may be assigned on edges, so a reward for steps must be written as the number 1. */
    private PathProperty expectedTime(JaniNode query) {
        if (query.find("reach").isEmpty()) {
            throw query.unsupported("an expected reward other than until a condition (\"reach\")");
        }
        JaniNode reward = query.only("op", "exp", "accumulate", "reach").get("exp");
        List<String> accumulated =
                query.list("accumulate").stream().map(JaniNode::text).toList();
        boolean isOfTime = accumulated.equals(List.of("time")) && !isDiscreteTime;
        boolean isOfSteps = accumulated.equals(List.of("exit"))
                || (accumulated.equals(List.of("steps")) && !reward.isText() && !reward.isObject());
        if (!(isOfTime || isOfSteps) || !Logic.is(scope.number(reward), 1)) {
            throw query.unsupported(
                    "an expected reward other than 1 for each unit of continuous time, or for each step,");
        }
        return PathProperty.longRun(
                query,
                isOfTime ? PathProperty.Question.MEAN_TIME : PathProperty.Question.MEAN_STEPS,
                scope.condition(query.get("reach")));
    }

    private PathProperty path(JaniNode path) {
        if (path.operator().equals("¬")) {
            return path(path.only("op", "exp").get("exp")).negated();
        } else if (List.of("F", "G").contains(path.operator())) {
            PathProperty.Times times = times(path);
            Term condition = scope.condition(path.only("op", "exp", "time-bounds", "step-bounds", "reward-bounds")
                    .get("exp"));
            return path.operator().equals("F")
                    ? PathProperty.until(path, Logic.TRUE, condition, times)
                    : PathProperty.always(path, condition, times);
        } else if (!List.of("U", "W", "R").contains(path.operator())) {
            throw path.unsupported("a path formula other than U, W, R, F or G");
        }
        PathProperty.Times times = times(path);
        Term left = scope.condition(path.only("op", "left", "right", "time-bounds", "step-bounds", "reward-bounds")
                .get("left"));
        Term right = scope.condition(path.get("right"));
        return switch (path.operator()) {
            case "U" -> PathProperty.until(path, left, right, times);
            case "W" -> PathProperty.weakUntil(path, left, right, times);
            default -> PathProperty.release(path, left, right, times);
        };
    }

    private PathProperty.Times times(JaniNode path) {
        Optional<JaniNode> steps = path.find("step-bounds");
        if (!path.list("reward-bounds").isEmpty()) {
            throw path.get("reward-bounds").unsupported("a bound on a reward");
        } else if (steps.isPresent()
                && (!isDiscreteTime || path.find("time-bounds").isPresent())) {
            throw steps.get().unsupported("a bound on steps in continuous time, or beside one on time,");
        }
        return steps.or(() -> path.find("time-bounds"))
                .map(bounds -> new PathProperty.Times(
                        bounds.only("lower", "lower-exclusive", "upper", "upper-exclusive")
                                .find("lower")
                                .map(this::time)
                                .orElse(0.0),
                        bounds.find("lower").isPresent() && bounds.flag("lower-exclusive"),
                        bounds.find("upper").map(this::time).orElse(Double.POSITIVE_INFINITY),
                        bounds.flag("upper-exclusive")))
                .orElse(PathProperty.Times.ALL);
    }

    private double time(JaniNode bound) {
        return scope.constant(bound, Value.Type.REAL);
    }
}
