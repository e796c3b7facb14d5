package dev.longshot.models.formula.bytecode;

/** A compiled {@link Program} that gives a number from a model's observables. It serves all threads. */
public interface Measure {
    /** Measures a state of the model, with the memory as scratch space. */
    double of(double[] memory, Object state);
}
