package dev.longshot.formula.network;

import java.util.function.Supplier;

/** Keeps a reader from overflowing the stack, and from expanding a small file to an endless model. */
public final class ReadingLimits {
    /** The deepest nesting of an expression, with the definitions that it uses put in. */
    public static final int MAX_DEPTH = 1000;

    /** The most operators and operands of a model, with its renamed modules, functions and arrays written out. */
    private static final int MAX_SIZE = 5_000_000;

    private static final int LEVELS_OF_DEFINITION = 4;

    private int depth;
    private long size;

    /** Counts one more level of nesting, until {@link #leave}. */
    public void enter(Place place) {
        count(1, place);
        if (++depth > MAX_DEPTH) {
            throw place.error("this is nested over " + MAX_DEPTH
                    + " levels deep, with the definitions that it uses. Look for one that leads back to itself.");
        }
    }

    /** Reads the definition behind a name, which takes as much of the stack as a few levels of operators do. */
    public <T> T inDefinition(Place place, Supplier<T> reader) {
        depth += LEVELS_OF_DEFINITION - 1;
        enter(place);
        T value = reader.get();
        depth -= LEVELS_OF_DEFINITION;
        return value;
    }

    public void leave() {
        depth--;
    }

    /** Counts further parts of the model. */
    public void count(long parts, Place place) {
        size += parts;
        if (size > MAX_SIZE) {
            throw place.error(
                    "the model is too large: written out, it has over " + MAX_SIZE + " operators and operands.");
        }
    }
}
