package dev.longshot.formula.language;

import dev.longshot.api.InputException;
import dev.longshot.formula.language.BuiltInFunctions.BuiltIn;
import dev.longshot.formula.language.FormulaToken.Category;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.ConstantVector;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Turns a formula into a term, by recursive descent from the loosest operator to the tightest. */
final class FormulaParser {
    private static final int MAX_NESTING = 200;
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    private static final String DECIMAL_COMMA_CURE =
            "Write a decimal point, as in 1.5, and no commas between thousands.";

    private final FormulaSource source;
    private final Scope scope;
    private final List<FormulaToken> tokens;
    private int next;
    private int nesting;

    private FormulaParser(FormulaSource source, Scope scope) {
        this.source = source;
        this.scope = scope;
        this.tokens = FormulaLexer.tokens(source);
    }

    static Term parse(FormulaSource source, Scope scope) {
        FormulaParser parser = new FormulaParser(source, scope);
        Term term = parser.disjunction();
        if (parser.peek().category() != Category.END) {
            throw parser.unexpected("an operator");
        }
        return term;
    }

    private Term disjunction() {
        Term term = conjunction();
        while (peek().is("or")) {
            term = apply(take(), Operation.OR, term, conjunction());
        }
        return term;
    }

    private Term conjunction() {
        Term term = negation();
        while (peek().is("and")) {
            term = apply(take(), Operation.AND, term, negation());
        }
        return term;
    }

    private Term negation() {
        return peek().is("not") ? apply(take(), Operation.NOT, nested(this::negation)) : comparison();
    }

    /** Reads {@code a < b < c} as mathematics does: both comparisons hold. */
    private Term comparison() {
        Term left = sum();
        Term all = null;
        while (COMPARISONS.contains(peek().text())) {
            FormulaToken operator = take();
            Term right = sum();
            Term holds = compare(operator, left, right);
            all = all == null ? holds : apply(operator, Operation.AND, all, holds);
            left = right;
        }
        return all == null ? left : all;
    }

    private Term compare(FormulaToken operator, Term left, Term right) {
        checkSizes(operator, List.of(left, right));
        return switch (operator.text()) {
            case ">" -> Terms.apply(Operation.GREATER, left, right);
            case "<" -> Terms.less(left, right);
            case ">=" -> Terms.apply(Operation.AT_LEAST, left, right);
            case "<=" -> Terms.atMost(left, right);
            case "==" -> Terms.apply(Operation.EQUAL, left, right);
            default -> Terms.notEqual(left, right);
        };
    }

    private Term sum() {
        Term term = product();
        while (peek().is("+") || peek().is("-")) {
            FormulaToken operator = take();
            term = apply(operator, operator.is("+") ? Operation.ADD : Operation.SUBTRACT, term, product());
        }
        return term;
    }

    private Term product() {
        Term term = signed();
        while (peek().is("*") || peek().is("/")) {
            FormulaToken operator = take();
            term = apply(operator, operator.is("*") ? Operation.MULTIPLY : Operation.DIVIDE, term, signed());
        }
        return term;
    }

    private Term signed() {
        if (peek().is("-")) {
            return apply(take(), Operation.NEGATE, nested(this::signed));
        }
        return accept("+") ? nested(this::signed) : power();
    }

    private Term power() {
        Term base = atom();
        while (peek().is("[")) {
            base = elements(base, take());
        }
        return peek().is("^") ? apply(take(), Operation.POWER, base, nested(this::signed)) : base;
    }

    private Term atom() {
        FormulaToken token = take();
        if (token.category() == Category.NUMBER) {
            return number(token);
        } else if (token.category() == Category.NAME) {
            return peek().is("(") ? call(token) : scope.lookUp(token, source);
        } else if (token.is("true") || token.is("false")) {
            return Terms.truth(token.is("true"));
        } else if (token.is("(")) {
            Term inner = nested(this::disjunction);
            close(token, ")");
            return inner;
        } else if (token.is("[")) {
            throw error(
                    token,
                    "square brackets only pick elements, as in z[1]. Group with round brackets, and put a list among the constants.");
        }
        throw error(token, "expected a number, a name or '(', but found " + token.quoted() + ".");
    }

    private Term number(FormulaToken token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw error(token, "this number is too large. The largest is about 1.8e308.");
        }
        if (value == 0 && token.text().matches("[0.]*+[1-9].*")) {
            throw error(token, "this number is too small to tell from 0. The smallest is about 5e-324.");
        }
        return Terms.number(value);
    }

    private Term call(FormulaToken name) {
        BuiltIn function = BuiltInFunctions.find(name.text()).orElseThrow(() -> unknownFunction(name));
        FormulaToken opening = take();
        List<Term> arguments = new ArrayList<>();
        FormulaToken decimalComma = null;
        boolean commasSuggestDecimal = false;
        do {
            arguments.add(nested(this::disjunction));
            decimalComma = decimalComma == null && isDecimalComma() ? peek() : decimalComma;
            commasSuggestDecimal |= peek().is(",") && commaSuggestsDecimal();
        } while (accept(","));
        close(opening, ")");

        int most = function.mostArguments();
        if (arguments.size() < function.leastArguments() || arguments.size() > most) {
            int least = function.leastArguments();
            String problem = name.quoted() + " takes " + (least < most ? "at least " : "") + least
                    + (least == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".";
            throw decimalComma != null && arguments.size() > most
                    ? error(decimalComma, problem + " " + DECIMAL_COMMA_CURE)
                    : error(name, problem);
        }
        if (decimalComma != null && commasSuggestDecimal && most == BuiltInFunctions.UNLIMITED) {
            throw error(decimalComma, DECIMAL_COMMA_CURE + " If these are two arguments, put a space after the comma.");
        }
        if (name.text().equalsIgnoreCase("if")
                && !scope.asCondition(arguments.get(0)).isCondition()) {
            throw source.error(opening.position() + 1, Formula.NEEDS_CONDITION);
        }
        return function.body().apply(new FunctionCall(name, arguments, source, scope));
    }

    private InputException unknownFunction(FormulaToken name) {
        String cure = scope.has(name.text())
                ? "Write '*' to multiply, or square brackets to pick an element."
                : BuiltInFunctions.suggest(name.text());
        return error(name, "unknown function " + name.quoted() + ". " + cure);
    }

    /** Reads {@code [i]} or {@code [first:last]}. */
    private Term elements(Term vector, FormulaToken opening) {
        if (!vector.isVector()) {
            throw error(opening, "only a vector has elements. Give the input a size, or remove the index.");
        }
        FormulaToken start = peek();
        Term position = nested(this::sum);
        if (vector instanceof ConstantVector table
                && !position.isConstant()
                && !position.isVector()
                && !peek().is(":")) {
            close(opening, "]");
            return entry(table, position);
        }
        int first = index(start, position, 1, vector.size());
        int size = accept(":") ? index(peek(), nested(this::sum), first, vector.size()) - first + 1 : Term.SCALAR;
        close(opening, "]");
        return scope.randomSizes().slice(vector, first - 1, size);
    }

    private int index(FormulaToken start, Term position, int least, int most) {
        double index = position instanceof Constant constant ? constant.value() : Double.NaN;
        if (index != Math.rint(index) || index < least || index > most) {
            throw error(start, "the index must be a constant whole number from " + least + " to " + most + ".");
        }
        return (int) index;
    }

    /** Takes the constant at a position that is computed, or NaN if there is none. */
    private static Term entry(ConstantVector table, Term position) {
        Term whole = Terms.apply(Operation.FLOOR, position);
        Term valid = Terms.apply(
                Operation.MAX, Terms.number(1), Terms.apply(Operation.MIN, whole, Terms.number(table.size())));
        Term found = Terms.lookup(table.values(), Terms.apply(Operation.SUBTRACT, valid, Terms.number(1)));
        return Logic.definedIf(Terms.apply(Operation.EQUAL, valid, position), found);
    }

    private Term apply(FormulaToken operator, Operation operation, Term... given) {
        Term[] operands = given.clone();
        for (int i = 0; i < operands.length; i++) {
            operands[i] = operation.takesCondition(i) ? scope.asCondition(given[i]) : given[i];
            if (operation.takesCondition(i) && !operands[i].isCondition()) {
                String side = i == operands.length - 1 ? "after" : "before";
                throw error(
                        operator,
                        operator.quoted() + " needs a condition " + side
                                + " it, not a number. Compare it, as in 'x > 0'.");
            }
        }
        checkSizes(operator, List.of(operands));
        return Terms.apply(operation, operands);
    }

    private void checkSizes(FormulaToken where, List<Term> operands) {
        scope.sizeMismatch(operands).ifPresent(problem -> {
            throw error(where, problem);
        });
    }

    private Term nested(Supplier<Term> rule) {
        if (++nesting > MAX_NESTING) {
            throw error(
                    peek(), "a formula may nest at most " + MAX_NESTING + " deep. Name its parts in a define table.");
        }
        Term term = rule.get();
        nesting--;
        return term;
    }

    private void close(FormulaToken opening, String bracket) {
        if (peek().category() == Category.END) {
            throw error(opening, "this bracket is never closed. Add '" + bracket + "'.");
        }
        if (!accept(bracket)) {
            throw unexpected("an operator or '" + bracket + "'");
        }
    }

    /** Explains a token that cannot follow a complete operand. */
    private InputException unexpected(String expected) {
        FormulaToken token = peek();
        String cure = "";
        if (isDecimalComma()) {
            cure = " " + DECIMAL_COMMA_CURE;
        } else if (token.is(",")) {
            cure = " Join conditions with 'and' or 'or'.";
        } else if (token.is(")") || token.is("]")) {
            cure = " This bracket closes nothing: remove it, or open one to match.";
        } else if (token.category() != Category.SYMBOL || token.is("(")) {
            cure = " Write '*' to multiply.";
        }
        return error(token, "expected " + expected + ", but found " + token.quoted() + "." + cure);
    }

    /** Says whether the next token is a comma between two numbers, with no space after it. */
    private boolean isDecimalComma() {
        return peek().is(",")
                && tokens.get(next - 1).category() == Category.NUMBER
                && tokens.get(next + 1).category() == Category.NUMBER
                && tokens.get(next + 1).position() == peek().position() + 1;
    }

    /**
     * Says whether the next comma suggests that a comma between digits is part of a number. It does if a space follows
     * it, since the user then spaces arguments, or if digits like 000 follow it.
     */
    private boolean commaSuggestsDecimal() {
        FormulaToken after = tokens.get(next + 1);
        return after.position() > peek().position() + 1 || after.text().matches("0\\d+");
    }

    private boolean accept(String symbol) {
        boolean isNext = peek().is(symbol);
        next += isNext ? 1 : 0;
        return isNext;
    }

    private FormulaToken peek() {
        return tokens.get(next);
    }

    private FormulaToken take() {
        return tokens.get(next++);
    }

    private InputException error(FormulaToken token, String problem) {
        return source.error(token.position(), problem);
    }
}
