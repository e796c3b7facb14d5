package dev.longshot.formula.network;

import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;

/** A scalar term with its type. That of a Boolean is a condition. */
public record Value(Term term, Type type) {
    /** The types of PRISM and JANI. */
    public enum Type {
        BOOLEAN("true or false"),
        INTEGER("a whole number"),
        REAL("a real number");

        private final String description;

        Type(String description) {
            this.description = description;
        }

        /** Says whether a value of that type may stand where this one is needed. */
        public boolean accepts(Type given) {
            return given == this || (this == REAL && given == INTEGER);
        }

        @Override
        public String toString() {
            return description;
        }
    }

    public static Value truth(Term condition) {
        return new Value(condition, Type.BOOLEAN);
    }

    public static Value integer(double number) {
        return new Value(Terms.number(number), Type.INTEGER);
    }

    public static Value real(double number) {
        return new Value(Terms.number(number), Type.REAL);
    }

    /** Reads a number as it is written, and refuses one that a double would change beyond rounding. A whole one above 2^52 counts as real. */
    public static Value literal(String text, boolean isWhole, Place place) {
        double number = Double.parseDouble(text);
        boolean underflows = number == 0 && text.matches("-?[0.]*+[1-9].*");
        if (Double.isInfinite(number) || underflows) {
            throw place.error("this number is too large or too small. Its size must lie from about 1e-308 to 1e308.");
        }
        return isWhole && Range.EXACT_INTEGERS.contains(number) ? integer(number) : real(number);
    }

    /** Reads a number that is stored for this type, where a Boolean is 1 or 0. */
    public static Value stored(Term number, Type type) {
        return new Value(type == Type.BOOLEAN ? Logic.isSet(number) : number, type);
    }

    /** Returns the value that ends the run if anything depends on it. */
    public static Value undefined(Type type) {
        return stored(Terms.number(Double.NaN), type);
    }

    /** Returns the term, or throws the error for a value of another type. */
    public Term as(Type needed, Place place) {
        if (!needed.accepts(type)) {
            throw place.error((needed == Type.REAL ? "a number" : needed) + " is needed here, but this is " + type + "."
                    + (needed == Type.INTEGER && type == Type.REAL ? " Round it with floor or ceil." : ""));
        }
        return term;
    }

    /** Does the same for a value that must be known before the run. */
    public double constant(Type needed, Place place) {
        if (!(as(needed, place) instanceof Constant constant)) {
            throw place.error("this must be constant, but it depends on a variable.");
        } else if (Double.isNaN(constant.value())) {
            throw place.error(
                    "this has no value. Look for 0 / 0, a modulo of 0, or the logarithm of a negative number.");
        }
        return constant.value();
    }
}
