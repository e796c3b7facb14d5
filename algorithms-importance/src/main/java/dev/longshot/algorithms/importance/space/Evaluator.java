package dev.longshot.algorithms.importance.space;

import dev.longshot.api.Noise;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Evaluates a static model, or a stand-in for one, at points of standard Gaussians. One thread uses it. */
public interface Evaluator {
    Noise noise();

    /** Returns the number of evaluations so far. */
    long steps();

    /** Returns the importance function, which is plus infinity at a hit. A failure of the model ends the run. */
    double score(double[] point);

    /** Returns the severity less the threshold, or NaN if the model fails. */
    double margin(double[] point);

    /** Announces the next points, as {@link dev.longshot.api.Simulator#announce} does outcomes. */
    default void announce(int count, Function<Noise, Supplier<double[]>> points) {}

    /** Says whether the event may have several branches. */
    boolean hasBranches();

    /** Returns the margin of each branch at the last point, which must not have failed. */
    double[] lastBranchMargins();

    /** Says whether the last evaluation took a draw that its point does not fix. */
    boolean hasTakenFreshDraw();

    /** Returns the value of each input in the user's units, or else of each draw; nothing if the model fails. */
    Map<Integer, Double> valuesAt(double[] point);
}
