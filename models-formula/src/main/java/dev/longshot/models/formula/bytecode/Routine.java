package dev.longshot.models.formula.bytecode;

/** A compiled {@link Program} that ends by testing conditions. It keeps nothing, so it serves all threads. */
public interface Routine {
    /**
     * Runs on the memory.
     *
     * @param choice picks among the program's alternatives, if it has any
     * @return a bit for each condition, set if it holds; the first condition has the lowest bit
     */
    int run(double[] memory, int choice);
}
