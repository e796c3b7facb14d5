package dev.longshot.formula.enclosure;

import dev.longshot.formula.arithmetic.Arithmetic;
import dev.longshot.formula.term.Operation;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** The operations of the formula language on enclosures. The ends are computed as the compiled formula would compute them. */
final class IntervalArithmetic {
    /** Where the gamma function is least among positive numbers. */
    private static final double GAMMA_MINIMUM = 1.46163214496836;

    private IntervalArithmetic() {}

    /** Returns an operation of one operand or two. That of one ignores the second. */
    static BinaryOperator<Enclosure> of(Operation operation) {
        if (operation.arity() == 1) {
            UnaryOperator<Enclosure> unary = unary(operation);
            return (operand, unused) -> unary.apply(operand);
        }
        return switch (operation) {
            case ADD -> (x, y) -> Enclosure.between(x.low() + y.low(), x.high() + y.high());
            case SUBTRACT -> (x, y) -> Enclosure.between(x.low() - y.high(), x.high() - y.low());
            case MULTIPLY -> (x, y) -> x.corners(y, (a, b) -> a == 0 || b == 0 ? 0 : a * b);
            case DIVIDE -> (x, y) -> y.contains(0) ? Enclosure.ANY : x.corners(y, Arithmetic::divide);
            case POWER -> IntervalArithmetic::power;
            case MOD -> IntervalArithmetic::mod;
            case MIN -> (x, y) -> x.corners(y, Math::min);
            case MAX -> (x, y) -> x.corners(y, Math::max);
            case HYPOT -> (x, y) -> x.abs().corners(y.abs(), Math::hypot);
            case ATAN2 ->
                (y, x) -> y.contains(0) && x.low() <= 0 ? new Enclosure(-Math.PI, Math.PI) : y.corners(x, Math::atan2);
            case GREATER -> (x, y) -> Enclosure.truth(x.low() > y.high(), x.high() > y.low());
            case AT_LEAST -> (x, y) -> Enclosure.truth(x.low() >= y.high(), x.high() >= y.low());
            case EQUAL ->
                (x, y) -> Enclosure.truth(
                        x.isPoint() && y.isPoint() && x.low() == y.low(), x.high() >= y.low() && y.high() >= x.low());
            case AND -> (x, y) -> Enclosure.truth(x.low() > 0 && y.low() > 0, x.high() > 0 && y.high() > 0);
            case OR -> (x, y) -> Enclosure.truth(x.low() > 0 || y.low() > 0, x.high() > 0 || y.high() > 0);
            default -> throw new IllegalArgumentException(operation + " is not in the formula language");
        };
    }

    static Enclosure choose(Enclosure condition, Enclosure ifTrue, Enclosure ifFalse) {
        return condition.low() > 0 ? ifTrue : condition.high() <= 0 ? ifFalse : ifTrue.union(ifFalse);
    }

    private static UnaryOperator<Enclosure> unary(Operation operation) {
        return switch (operation) {
            case NOT -> x -> Enclosure.truth(x.high() <= 0, x.low() <= 0);
            case ABS -> Enclosure::abs;
            case SQUARE -> x -> x.abs().monotone(Arithmetic::square);
            case FOURTH_POWER -> x -> x.abs().monotone(Arithmetic::fourthPower);
            case COSH -> x -> x.abs().monotone(Math::cosh);
            case SIN -> x -> wave(x, Math::sin, Math.PI / 2);
            case COS -> x -> wave(x, Math::cos, 0);
            case TAN -> x -> reaches(x, Math.PI / 2, Math.PI) ? Enclosure.ANY : x.monotone(Math::tan);
            case GAMMA -> x -> gamma(x, Gamma::value);
            case LGAMMA -> x -> gamma(x, LogGamma::value);
            case SQRT -> from(0, Math::sqrt);
            case LOG -> from(0, Math::log);
            case LOG2 -> from(0, Arithmetic::log2);
            case LOG10 -> from(0, Math::log10);
            case LOG1P -> from(-1, Math::log1p);
            case ASIN -> x -> x.within(-1, 1).monotone(Math::asin);
            case ACOS -> x -> x.within(-1, 1).monotone(Math::acos);
            case NORMINV -> x -> x.within(0, 1).monotone(Arithmetic::normalQuantile);
            default -> from(Double.NEGATIVE_INFINITY, monotoneEverywhere(operation));
        };
    }

    private static DoubleUnaryOperator monotoneEverywhere(Operation operation) {
        return switch (operation) {
            case NEGATE -> Arithmetic::negate;
            case CUBE -> Arithmetic::cube;
            case SIGN -> Math::signum;
            case FLOOR -> Math::floor;
            case CEIL -> Math::ceil;
            case ROUND -> Arithmetic::round;
            case CBRT -> Math::cbrt;
            case EXP -> Math::exp;
            case EXPM1 -> Math::expm1;
            case ATAN -> Math::atan;
            case SINH -> Math::sinh;
            case TANH -> Math::tanh;
            case ERF -> Erf::value;
            case ERFC -> Erfc::value;
            case NORMCDF -> Arithmetic::normalCdf;
            default -> throw new IllegalArgumentException(operation + " is not in the formula language");
        };
    }

    private static UnaryOperator<Enclosure> from(double least, DoubleUnaryOperator monotone) {
        return x -> x.within(least, Double.POSITIVE_INFINITY).monotone(monotone);
    }

    private static Enclosure power(Enclosure base, Enclosure exponent) {
        double n = exponent.low();
        if (exponent.isPoint() && n % 2 == 0) {
            return base.abs().corners(exponent, Math::pow);
        } else if (exponent.isPoint() && n % 1 == 0) {
            return n < 0 && base.contains(0) ? Enclosure.ANY : base.corners(exponent, Math::pow);
        }
        // A negative base has a power at each whole exponent.
        return base.low() < 0 && Math.ceil(n) <= exponent.high()
                ? Enclosure.ANY
                : base.within(0, Double.POSITIVE_INFINITY).corners(exponent, Math::pow);
    }

    private static Enclosure mod(Enclosure x, Enclosure divisor) {
        double first = Arithmetic.mod(x.low(), divisor.low());
        double last = Arithmetic.mod(x.high(), divisor.low());
        boolean isInOnePeriod =
                divisor.isPoint() && x.high() - x.low() < Math.abs(divisor.low()) && (first < last || x.isPoint());
        return isInOnePeriod ? Enclosure.between(first, last) : divisor.union(new Enclosure(0, 0));
    }

    private static Enclosure wave(Enclosure x, DoubleUnaryOperator function, double peak) {
        Enclosure ends = x.monotone(function);
        return new Enclosure(
                reaches(x, peak + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
                reaches(x, peak, 2 * Math.PI) ? 1 : ends.high());
    }

    /** Says whether the enclosure may hold the angle plus a whole number of periods. */
    private static boolean reaches(Enclosure x, double angle, double period) {
        double rounding = 4 * Math.ulp(Math.max(period, Math.max(-x.low(), x.high())));
        return !x.isPoint()
                && Math.ceil((x.low() - rounding - angle) / period) <= (x.high() + rounding - angle) / period;
    }

    private static Enclosure gamma(Enclosure x, DoubleUnaryOperator function) {
        if (x.low() <= 0 && !x.isPoint()) {
            return Enclosure.ANY;
        }
        Enclosure ends = x.monotone(function);
        return x.contains(GAMMA_MINIMUM)
                ? ends.union(new Enclosure(GAMMA_MINIMUM, GAMMA_MINIMUM).monotone(function))
                : ends;
    }
}
