package dev.longshot.models.formula.bytecode;

import dev.longshot.api.InputException;
import dev.longshot.models.formula.language.Term.Read;

/** Hands out the slots of the array that compiled formulas work on. */
public final class Layout {
    private static final int MOST_SLOTS = 10_000_000;

    private final String key;
    private int size;

    /** Takes the key to blame if the array grows too large. */
    public Layout(String key) {
        this.key = key;
    }

    /** Sets aside room for a term of this size. */
    public Read allocate(int termSize) {
        Read room = new Read(size, termSize);
        reach(size + Math.max(1, termSize));
        return room;
    }

    /** Returns the length that the array needs so far. */
    public int size() {
        return size;
    }

    void reach(int end) {
        if (end > MOST_SLOTS) {
            throw tooLarge("its vectors and their intermediate results may hold at most " + MOST_SLOTS + " numbers");
        }
        size = Math.max(size, end);
    }

    InputException tooLarge(String limit) {
        return new InputException(key, "is too large: " + limit + ".");
    }
}
