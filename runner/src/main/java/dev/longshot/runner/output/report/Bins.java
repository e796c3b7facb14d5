package dev.longshot.runner.output.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The equal cells of a histogram. */
record Bins(double start, double width, int count) {
    /** A finite value and its weight. */
    record Mass(double value, double weight) {}

    /** Covers the values with at most about this many cells. Whole numbers get cells of a whole width. */
    static Bins covering(List<Mass> masses, int most) {
        DoubleSummaryStatistics range = masses.stream().mapToDouble(Mass::value).summaryStatistics();
        double width = range.getMax() / most - range.getMin() / most;
        if (masses.stream().allMatch(mass -> mass.value() == Math.rint(mass.value())) && width < 1e9) {
            double whole = Math.max(1, Math.ceil(width));
            return new Bins(range.getMin() - 0.5, whole, (int) ((range.getMax() - range.getMin()) / whole) + 1);
        }
        return width > 0 ? new Bins(range.getMin(), width, most) : new Bins(range.getMin() - 0.5, 1, 1);
    }

    List<Double> centres() {
        return IntStream.range(0, count)
                .mapToObj(cell -> start + (cell + 0.5) * width)
                .toList();
    }

    int cellOf(double value) {
        return Math.min(count - 1, (int) ((value - start) / width));
    }

    /** Returns the weight in each cell. */
    List<Double> weigh(List<Mass> masses) {
        double[] weights = new double[count];
        for (Mass mass : masses) {
            weights[cellOf(mass.value())] += mass.weight();
        }
        return Arrays.stream(weights).boxed().toList();
    }
}
