package dev.longshot.formula.prism;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.network.ReadingLimits;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one property in the PRISM language, and refuses by name whatever is not a probability, a long-run share or an expected time. */
final class PrismPropertyParser {
    private static final String[] TEMPORAL = {"F", "G", "U", "W", "R", "X"};

    /** Over one state, each of these filters gives the value there. */
    private static final List<String> FILTERS = List.of("state", "first", "min", "max", "avg", "sum");

    private static final String ARITHMETIC = "arithmetic or logic on probabilities, other than 1 - P=? [...],";
    private static final String LTL = "a temporal operator inside another, or inside a condition (LTL),";
    private static final String OTHER_FILTER = "a filter over other states than \"init\"";

    private final PrismTokens tokens;
    private final PrismScope scope;
    private final List<RewardStructure> rewards;
    private final ReadingLimits limits = new ReadingLimits();

    private PrismPropertyParser(PrismTokens tokens, PrismNames names) {
        this.tokens = tokens;
        this.scope = names.scope();
        this.rewards = names.rewards;
    }

    static PathProperty read(PrismTokens tokens, PrismNames names) {
        PathProperty property = new PrismPropertyParser(tokens, names).property();
        tokens.skip(";");
        if (PrismExpressionParser.isInfix(tokens.peek())) {
            throw tokens.peek().unsupported(ARITHMETIC);
        } else if (!tokens.isAtEnd()) {
            throw tokens.peek().unexpected("the end of the property");
        }
        return property;
    }

    private PathProperty property() {
        limits.enter(tokens.peek());
        if (tokens.skip("1", "-") || tokens.skip("1.0", "-")) {
            if (tokens.peek().is("1", "1.0")) {
                throw tokens.peek().unsupported(ARITHMETIC);
            }
            return property().negated();
        } else if (tokens.skip("(")) {
            PathProperty inner = property();
            tokens.expect(")");
            return inner;
        }
        return tokens.peek().is("filter") ? filtered() : query();
    }

    private PathProperty filtered() {
        PrismToken filter = tokens.next();
        tokens.expect("(");
        PrismToken kind = tokens.next();
        if (!FILTERS.contains(kind.text())) {
            throw kind.unsupported("the filter '" + kind.text() + "'");
        }
        tokens.expect(",");
        PathProperty inner = property();
        if (!tokens.skip(",") || !skipInitLabel() || !tokens.skip(")")) {
            throw filter.unsupported(OTHER_FILTER);
        }
        return inner;
    }

    private boolean skipInitLabel() {
        return tokens.peek().kind() == PrismToken.Kind.QUOTED
                && tokens.next().text().equals("init");
    }

    private PathProperty query() {
        PrismToken operator = tokens.next();
        String letter = operator.text().replaceFirst("(min|max)$", "");
        Supplier<PathProperty> body = switch (letter) {
            case "P" -> () -> path(operator);
            case "S", "LRA" -> () -> PathProperty.longRun(operator, PathProperty.Question.LONG_RUN_SHARE, condition());
            case "T" -> () -> PathProperty.longRun(operator, PathProperty.Question.MEAN_TIME, goalOf(operator));
            case "R" -> {
                RewardStructure structure = rewardStructure(operator);
                yield () -> reward(operator, structure);
            }
            default -> throw refusalOf(operator);
        };
        skipOneOf(List.of("min"), List.of("max"));
        if (tokens.peek().is("<", "<=", ">", ">=")) {
            String noun = letter.equals("P") ? "probability" : "value";
            throw operator.error("a comparison of the " + noun + " with a bound is not supported. Write " + letter
                    + "=? to find the " + noun + ".");
        }
        Stream.of("=", "?", "[").forEach(tokens::expect);
        refuseNesting();
        PathProperty path = body.get();
        if (tokens.skip("{") && !(skipInitLabel() && tokens.skip("}"))) {
            throw operator.unsupported(OTHER_FILTER);
        }
        skipOneOf(List.of("{", "min", "}"), List.of("{", "max", "}"));
        tokens.expect("]");
        return path;
    }

    /** Reads the name or number that may follow R. */
    private RewardStructure rewardStructure(PrismToken operator) {
        if (!tokens.skip("{")) {
            return rewards.stream()
                    .findFirst()
                    .orElseThrow(
                            () -> operator.error(
                                    "the model has no rewards in the PRISM language. For an expected time, write T=? [ F ... ]."));
        }
        PrismToken name = tokens.next();
        tokens.expect("}");
        List<String> names = rewards.stream().map(RewardStructure::name).toList();
        return IntStream.range(0, names.size())
                .filter(i -> name.text()
                        .equals(name.kind() == PrismToken.Kind.QUOTED ? names.get(i) : Integer.toString(i + 1)))
                .mapToObj(rewards::get)
                .findFirst()
                .orElseThrow(() -> name.error("no rewards have the name or number '" + name.text() + "'. "
                        + InputException.suggest(name.text(), names)));
    }

    private PathProperty reward(PrismToken operator, RewardStructure structure) {
        if (tokens.skip("S") || tokens.skip("LRA")) {
            Term condition = structure
                    .indicatedCondition()
                    .orElseThrow(() -> operator.unsupported("a long-run reward other than 1 where a condition holds"));
            return PathProperty.longRun(operator, PathProperty.Question.LONG_RUN_SHARE, condition);
        }
        Term goal = goalOf(operator);
        return PathProperty.longRun(
                operator,
                structure
                        .questionUntil(goal)
                        .orElseThrow(() -> operator.unsupported(
                                "an expected reward other than 1 for each unit of time, or for each step,")),
                goal);
    }

    private Term goalOf(PrismToken operator) {
        if (!tokens.skip("F") || !times().equals(PathProperty.Times.ALL)) {
            throw operator.unsupported("an expected reward or time other than until a condition, as in [ F x>3 ],");
        }
        return condition();
    }

    /** A minimum or a maximum over one state, or over no choices, changes nothing. */
    private void skipOneOf(List<String> first, List<String> second) {
        Stream.of(first, second).forEach(sequence -> tokens.skip(sequence.toArray(String[]::new)));
    }

    private static InputException refusalOf(PrismToken operator) {
        return switch (operator.text()) {
            case "E", "A" -> operator.unsupported("a path quantifier (" + operator.text() + ")");
            case "multi" -> operator.unsupported("a property with several objectives");
            default -> operator.unexpected("a probability, written like P=? [ F<=10 x>3 ]");
        };
    }

    /** Inside a path formula, a square bracket belongs to an interval or else to another operator such as P. */
    private void refuseNesting() {
        List<PrismToken> operators = new ArrayList<>();
        for (int i = 0, depth = 1; depth > 0 && tokens.peek(i).kind() != PrismToken.Kind.END; i++) {
            PrismToken token = tokens.peek(i);
            if (token.is("[") && (i == 0 || !tokens.peek(i - 1).is(TEMPORAL))) {
                throw token.unsupported("a nested probability or other nested operator");
            } else if (token.is(TEMPORAL) && !scope.has(token.text())) {
                operators.add(token);
            }
            depth += token.is("[") ? 1 : token.is("]") ? -1 : 0;
        }
        if (operators.size() > 1) {
            throw operators.get(1).unsupported(LTL);
        }
    }

    private PathProperty path(PrismToken place) {
        limits.enter(tokens.peek());
        if (tokens.peek().is("!") && (tokens.peek(1).is("F", "G") ? !isVariable(1) : enclosesPath(1))) {
            tokens.next();
            return path(place).negated();
        } else if (enclosesPath(0)) {
            tokens.next();
            PathProperty inner = path(place);
            tokens.expect(")");
            return inner;
        } else if (tokens.peek().is("X") && !isVariable(0)) {
            throw tokens.peek().error("the next step (X) is not supported. In discrete time, write F=1.");
        } else if (tokens.peek().is("F", "G") && !isVariable(0)) {
            boolean isEventually = tokens.next().is("F");
            PathProperty.Times times = times();
            return isEventually
                    ? PathProperty.until(place, Logic.TRUE, condition(), times)
                    : PathProperty.always(place, condition(), times);
        }
        tokens.rest().stream()
                .filter(token -> token.is("F", "G", "X") && !scope.has(token.text()))
                .findFirst()
                .ifPresent(inner -> {
                    throw inner.unsupported(LTL);
                });
        Term left = condition();
        PrismToken operator = tokens.next();
        if (!operator.is("U", "W", "R")) {
            throw operator.unexpected("U, or F or G before the condition");
        }
        PathProperty.Times times = times();
        return switch (operator.text()) {
            case "U" -> PathProperty.until(place, left, condition(), times);
            case "W" -> PathProperty.weakUntil(place, left, condition(), times);
            default -> PathProperty.release(place, left, condition(), times);
        };
    }

    /** A model may call a variable F. Before an operator such as U, it is that variable. */
    private boolean isVariable(int skipped) {
        return scope.has(tokens.peek(skipped).text())
                && IntStream.range(skipped + 1, tokens.rest().size())
                        .anyMatch(i -> tokens.peek(i).is("U", "W", "R")
                                && !scope.has(tokens.peek(i).text()));
    }

    /** Says whether a parenthesis opens here that reaches to the end of the path formula. */
    private boolean enclosesPath(int skipped) {
        int i = skipped;
        for (int depth = 0; (depth > 0 || i == skipped) && tokens.peek(i).kind() != PrismToken.Kind.END; i++) {
            depth += tokens.peek(i).is("(") ? 1 : tokens.peek(i).is(")") ? -1 : 0;
        }
        return tokens.peek(skipped).is("(") && tokens.peek(i).is("]", ")", "{");
    }

    private Term condition() {
        return scope.condition(PrismExpression.read(tokens));
    }

    private PathProperty.Times times() {
        if (tokens.skip("[")) {
            double from = scope.constant(PrismExpression.read(tokens), Value.Type.REAL);
            tokens.expect(",");
            double to = scope.constant(PrismExpression.read(tokens), Value.Type.REAL);
            tokens.expect("]");
            return new PathProperty.Times(from, false, to, false);
        } else if (tokens.peek().is("{", "^")) {
            throw tokens.peek().unsupported("a bound on a reward");
        } else if (!tokens.peek().is("<", "<=", ">", ">=", "=")) {
            return PathProperty.Times.ALL;
        }
        PrismToken relation = tokens.next();
        double bound = scope.constant(new PrismExpressionParser(tokens).bound(), Value.Type.REAL);
        return new PathProperty.Times(
                relation.is("<", "<=") ? 0 : bound,
                relation.is(">"),
                relation.is(">", ">=") ? Double.POSITIVE_INFINITY : bound,
                relation.is("<"));
    }
}
