package dev.longshot.formula.term;

import dev.longshot.formula.arithmetic.Arithmetic;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Everything that a formula can do to scalars. Each is a static method, in whose signature a double is a number and an
 * int is a {@linkplain Arithmetic#truth truth value}. Compiled formulas call only these methods, never one that a user
 * names.
 */
public enum Operation {
    ADD(Arithmetic.class, "add", "nn"),
    SUBTRACT(Arithmetic.class, "subtract", "nn"),
    MULTIPLY(Arithmetic.class, "multiply", "nn"),
    DIVIDE(Arithmetic.class, "divide", "nn"),
    NEGATE(Arithmetic.class, "negate", "n"),
    POWER(Math.class, "pow", "nn"),
    SQUARE(Arithmetic.class, "square", "n"),
    CUBE(Arithmetic.class, "cube", "n"),
    FOURTH_POWER(Arithmetic.class, "fourthPower", "n"),

    GREATER(Arithmetic.class, "greater", "nn"),
    AT_LEAST(Arithmetic.class, "atLeast", "nn"),
    EQUAL(Arithmetic.class, "equal", "nn"),
    AND(Arithmetic.class, "and", "cc"),
    OR(Arithmetic.class, "or", "cc"),
    NOT(Arithmetic.class, "not", "c"),
    IF(Arithmetic.class, "choose", "cnn"),

    DIFFERENCE_FLAG(Arithmetic.class, "differenceFlag", "nn"),
    MARGIN(Arithmetic.class, "margin", "nn"),
    STRICT_MARGIN(Arithmetic.class, "strictMargin", "nn"),
    SCALED_MARGIN(Arithmetic.class, "scaledMargin", "nnn"),
    MARGIN_OF_BOTH(Arithmetic.class, "marginOfBoth", "nn"),
    MARGIN_OF_EITHER(Arithmetic.class, "marginOfEither", "nn"),

    MIN(Math.class, "min", "nn"),
    MAX(Math.class, "max", "nn"),

    // From ABS to LGAMMA, each is a function of the formula language under its own name.
    ABS(Math.class, "abs", "n"),
    SIGN(Math.class, "signum", "n"),
    FLOOR(Math.class, "floor", "n"),
    CEIL(Math.class, "ceil", "n"),
    ROUND(Arithmetic.class, "round", "n"),
    MOD(Arithmetic.class, "mod", "nn"),
    SQRT(Math.class, "sqrt", "n"),
    CBRT(Math.class, "cbrt", "n"),
    HYPOT(Math.class, "hypot", "nn"),
    EXP(Math.class, "exp", "n"),
    EXPM1(Math.class, "expm1", "n"),
    LOG(Math.class, "log", "n"),
    LOG1P(Math.class, "log1p", "n"),
    LOG2(Arithmetic.class, "log2", "n"),
    LOG10(Math.class, "log10", "n"),
    SIN(Math.class, "sin", "n"),
    COS(Math.class, "cos", "n"),
    TAN(Math.class, "tan", "n"),
    ASIN(Math.class, "asin", "n"),
    ACOS(Math.class, "acos", "n"),
    ATAN(Math.class, "atan", "n"),
    ATAN2(Math.class, "atan2", "nn"),
    SINH(Math.class, "sinh", "n"),
    COSH(Math.class, "cosh", "n"),
    TANH(Math.class, "tanh", "n"),
    ERF(Erf.class, "value", "n"),
    ERFC(Erfc.class, "value", "n"),
    NORMCDF(Arithmetic.class, "normalCdf", "n"),
    NORMINV(Arithmetic.class, "normalQuantile", "n"),
    GAMMA(Gamma.class, "value", "n"),
    LGAMMA(LogGamma.class, "value", "n");

    private final Class<?> owner;
    private final String methodName;
    private final String operandKinds;

    /** Takes a letter for each operand: n for a number, c for a condition. */
    Operation(Class<?> owner, String methodName, String operandKinds) {
        this.owner = owner;
        this.methodName = methodName;
        this.operandKinds = operandKinds;
    }

    public int arity() {
        return operandKinds.length();
    }

    public boolean takesCondition(int operand) {
        return operandKinds.charAt(operand) == 'c';
    }

    public boolean givesCondition() {
        return this == GREATER || this == AT_LEAST || this == EQUAL || isLogical();
    }

    /** Says whether this joins or negates conditions. */
    public boolean isLogical() {
        return this == AND || this == OR || this == NOT;
    }

    /** Returns the static method that computes this. */
    public Method method() {
        Class<?>[] types = new Class<?>[arity()];
        Arrays.setAll(types, i -> takesCondition(i) ? int.class : double.class);
        try {
            return owner.getMethod(methodName, types);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(name(), e);
        }
    }

    /** Computes this by reflection, which is slow but serves for constants. */
    double apply(double[] operands) {
        Object[] arguments = new Object[arity()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = takesCondition(i) ? (Object) Arithmetic.truth(operands[i]) : (Object) operands[i];
        }
        try {
            Object result = method().invoke(null, arguments);
            return result instanceof Integer truth ? Arithmetic.number(truth) : (Double) result;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name(), e);
        }
    }
}
