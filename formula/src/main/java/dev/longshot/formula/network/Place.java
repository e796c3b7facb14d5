package dev.longshot.formula.network;

import dev.longshot.api.InputException;
import dev.longshot.formula.term.FormulaSource;

/** A place in a model file, which errors are blamed on. */
public interface Place {
    /** Names the file and the line, and gives the text there. */
    FormulaSource source();

    /** Makes the error for a mistake here. */
    InputException error(String problem);

    /** Makes the error for something that the format allows, named like "a clock". */
    default InputException unsupported(String what) {
        return error(what + " is not supported.");
    }
}
