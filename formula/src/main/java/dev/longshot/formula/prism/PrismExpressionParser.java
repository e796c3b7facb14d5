package dev.longshot.formula.prism;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.Operator;
import dev.longshot.formula.network.ReadingLimits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** Reads an expression by precedence climbing. The order of the operators is that of the PRISM manual. */
final class PrismExpressionParser {
    // A higher precedence binds more tightly.
    private static final int CONDITIONAL = 0;
    private static final int NEGATION = 5;
    private static final int SUM = 8;
    private static final int SIGN = 11;

    private record Infix(Operator operator, int precedence) {}

    private static final Map<String, Infix> INFIXES = Map.ofEntries(
            Map.entry("?", new Infix(Operator.IF, CONDITIONAL)),
            Map.entry("=>", new Infix(Operator.IMPLIES, 1)),
            Map.entry("<=>", new Infix(Operator.IFF, 2)),
            Map.entry("|", new Infix(Operator.OR, 3)),
            Map.entry("&", new Infix(Operator.AND, 4)),
            Map.entry("=", new Infix(Operator.EQUAL, 6)),
            Map.entry("!=", new Infix(Operator.UNEQUAL, 6)),
            Map.entry("<", new Infix(Operator.LESS, 7)),
            Map.entry("<=", new Infix(Operator.AT_MOST, 7)),
            Map.entry(">", new Infix(Operator.GREATER, 7)),
            Map.entry(">=", new Infix(Operator.AT_LEAST, 7)),
            Map.entry("+", new Infix(Operator.ADD, SUM)),
            Map.entry("-", new Infix(Operator.SUBTRACT, SUM)),
            Map.entry("*", new Infix(Operator.MULTIPLY, 9)),
            Map.entry("/", new Infix(Operator.DIVIDE, 9)),
            Map.entry("^", new Infix(Operator.POWER, 10)));

    private static final Map<String, Operator> FUNCTIONS = Map.of(
            "min", Operator.MIN,
            "max", Operator.MAX,
            "floor", Operator.FLOOR,
            "ceil", Operator.CEIL,
            "round", Operator.ROUND,
            "pow", Operator.POWER,
            "mod", Operator.MODULO,
            "log", Operator.LOGARITHM);

    private final PrismTokens tokens;
    private final ReadingLimits limits = new ReadingLimits();

    /** In the bound of {@code F<=T (x = 1)}, the name is no function. */
    private boolean isInBound;

    PrismExpressionParser(PrismTokens tokens) {
        this.tokens = tokens;
    }

    PrismExpression expression() {
        return atLeast(CONDITIONAL);
    }

    /** Reads a time bound, which ends where a condition may begin. */
    PrismExpression bound() {
        isInBound = true;
        return atLeast(SUM);
    }

    static boolean isInfix(PrismToken token) {
        return token.kind() == PrismToken.Kind.SYMBOL && INFIXES.containsKey(token.text());
    }

    /** Reads as far as the operators have at least this precedence. */
    private PrismExpression atLeast(int least) {
        limits.enter(tokens.peek());
        PrismExpression left = operand();
        while (isInfix(tokens.peek())) {
            Infix infix = Objects.requireNonNull(INFIXES.get(tokens.peek().text()));
            if (infix.precedence() < least) {
                break;
            }
            PrismToken token = tokens.next();
            if (infix.operator() == Operator.IF) {
                PrismExpression ifTrue = atLeast(CONDITIONAL);
                tokens.expect(":");
                left = new PrismExpression(token, Operator.IF, List.of(left, ifTrue, atLeast(CONDITIONAL)));
            } else {
                int right = infix.precedence() + (infix.operator() == Operator.IMPLIES ? 0 : 1);
                left = new PrismExpression(token, infix.operator(), List.of(left, atLeast(right)));
            }
        }
        limits.leave();
        return left;
    }

    private PrismExpression operand() {
        PrismToken token = tokens.peek();
        if (tokens.skip("!")) {
            return new PrismExpression(token, Operator.NOT, List.of(atLeast(NEGATION)));
        } else if (tokens.skip("-")) {
            return new PrismExpression(token, Operator.NEGATE, List.of(atLeast(SIGN)));
        } else if (tokens.skip("(")) {
            PrismExpression inner = atLeast(CONDITIONAL);
            tokens.expect(")");
            return inner;
        } else if (tokens.skip("func", "(")) {
            return call(tokens.next(), ",");
        } else if (token.kind() == PrismToken.Kind.WORD
                && tokens.peek(1).is("(")
                && (!isInBound || FUNCTIONS.containsKey(token.text()))) {
            return call(tokens.next(), "(");
        } else if (token.kind() == PrismToken.Kind.SYMBOL || tokens.isAtEnd()) {
            throw token.unexpected("an expression");
        }
        boolean isName = token.kind() == PrismToken.Kind.WORD && !token.is("true", "false");
        return new PrismExpression(isName ? tokens.name() : tokens.next(), null, List.of());
    }

    private PrismExpression call(PrismToken name, String opening) {
        Operator operator = FUNCTIONS.get(name.text());
        if (operator == null) {
            throw name.error("no function is called '" + name.text() + "'. "
                    + InputException.suggest(name.text(), new TreeSet<>(FUNCTIONS.keySet())));
        }
        tokens.expect(opening);
        limits.enter(name);
        List<PrismExpression> arguments = tokens.separatedBy(",", this::expression);
        limits.leave();
        tokens.expect(")");
        boolean takesMany = operator == Operator.MIN || operator == Operator.MAX;
        if (takesMany ? arguments.size() < 2 : arguments.size() != operator.arity()) {
            throw name.error("'" + name.text() + "' takes " + (takesMany ? "at least " : "") + operator.arity()
                    + (operator.arity() == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".");
        }
        return takesMany
                ? arguments.stream()
                        .reduce((x, y) -> new PrismExpression(name, operator, List.of(x, y)))
                        .orElseThrow()
                : new PrismExpression(name, operator, arguments);
    }
}
