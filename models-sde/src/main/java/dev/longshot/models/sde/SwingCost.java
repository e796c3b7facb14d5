package dev.longshot.models.sde;

/** The least action of a climb to the nearer of two opposite levels and then to the other, tabulated. */
final class SwingCost {
    private static final int CELLS = 32;
    private static final int MOST_ROWS = 128;

    private final double cellsPerUnit;
    private final int stride;
    private final double[][] costs;

    SwingCost(ClimbCost climb, double level, int steps) {
        this.cellsPerUnit = CELLS / level;
        this.stride = 1 + steps / MOST_ROWS;
        this.costs = new double[steps / stride + 1][CELLS + 2];
        for (int row = 0; row < costs.length; row++) {
            int left = row * stride;
            for (int cell = 0; cell < CELLS + 2; cell++) {
                double least = Double.POSITIVE_INFINITY;
                for (int first = 0; first <= left; first += stride) {
                    least = Math.min(least, climb.from(cell / cellsPerUnit, first) + climb.from(-level, left - first));
                }
                costs[row][cell] = least;
            }
        }
    }

    /** Takes a position between the two levels. */
    double from(double x, int stepsLeft) {
        double[] row = costs[stepsLeft / stride];
        double place = Math.abs(x) * cellsPerUnit;
        int cell = (int) place;
        return row[cell] + (place - cell) * (row[cell + 1] - row[cell]);
    }
}
