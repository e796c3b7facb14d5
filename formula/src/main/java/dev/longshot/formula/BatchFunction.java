package dev.longshot.formula;

import java.util.List;

/** Computes the outputs of a static model for many points of its inputs at once. It serves all threads. */
public interface BatchFunction extends AutoCloseable {
    /** What one point gave. */
    @FunctionalInterface
    interface Reply {
        /** Returns the outputs, none of them NaN, or throws if the function failed at this point. */
        double[] outputs();
    }

    /** Returns a reply for each point. A failure at one leaves the others as they are. */
    List<Reply> callAll(List<double[]> points);

    /** Is called when the model is closed, perhaps while outputs are still being computed. */
    @Override
    void close();
}
