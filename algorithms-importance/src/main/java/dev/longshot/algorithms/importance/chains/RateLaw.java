package dev.longshot.algorithms.importance.chains;

import java.util.Arrays;
import java.util.List;

/** A change of measure: a multiplier for the rate of each {@linkplain Cells cell}. It serves all threads. */
final class RateLaw {
    private static final double MAX_LOG_MULTIPLIER = 200;

    private final int goal;
    private final double[] cuts;
    private final double pathLength;
    private final Cells cells;
    private final List<double[]> effects;

    /** Computed when first needed, and 0 until then. Threads that race write the same bits, and a float cannot tear. */
    private final float[] roots;

    /**
     * Makes a law.
     *
     * @param goal the {@linkplain Goals score} that it follows
     * @param cuts the scores at which one band ends and the next begins
     * @param pathLength the usual number of jumps in a path
     * @param effects those of each table, in its order
     */
    RateLaw(int goal, int transitions, double[] cuts, double pathLength, List<double[]> effects) {
        this.goal = goal;
        this.cuts = cuts;
        this.pathLength = pathLength;
        this.cells = new Cells(transitions, cuts.length + 1);
        this.effects = effects;
        this.roots = new float[cells.count()];
    }

    /** Returns the law that multiplies no rate. */
    static RateLaw plain(int goal, int transitions, double[] cuts, double pathLength) {
        Cells cells = new Cells(transitions, cuts.length + 1);
        List<double[]> effects = Arrays.stream(Cells.Table.values())
                .map(table -> new double[cells.size(table)])
                .toList();
        return new RateLaw(goal, transitions, cuts, pathLength, effects);
    }

    RateLaw withEffects(List<double[]> other) {
        return new RateLaw(goal, cells.transitions(), cuts, pathLength, other);
    }

    int goal() {
        return goal;
    }

    double[] cuts() {
        return cuts;
    }

    double pathLength() {
        return pathLength;
    }

    Cells cells() {
        return cells;
    }

    List<double[]> effects() {
        return effects;
    }

    int bandOf(double score) {
        int place = Arrays.binarySearch(cuts, score);
        return place < 0 ? -place - 1 : place + 1;
    }

    /** The cache holds fourth roots, so that a float spans the multipliers that a very rare transition needs. */
    double multiplier(int cell) {
        float root = roots[cell];
        if (root == 0) {
            double log = 0;
            Cells.Table[] tables = Cells.Table.values();
            for (int i = 0; i < tables.length; i++) {
                log += effects.get(i)[cells.place(tables[i], cell)];
            }
            root = (float) Math.exp(Math.max(-MAX_LOG_MULTIPLIER, Math.min(MAX_LOG_MULTIPLIER, log)) / 4);
            roots[cell] = root;
        }
        double square = (double) root * root;
        return square * square;
    }
}
