package dev.longshot.models.formula.inputs;

import static dev.longshot.models.formula.inputs.Numerics.logGaussianBelow;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;

/**
 * Maps a standard Gaussian to a law in nanoseconds, where solving for the quantile takes microseconds. The line is cut
 * into cells, and each gets a polynomial or a list of steps when it is first visited. A cell depends on nothing but its
 * place, so the order of visits does not show in the results.
 */
final class Tabulated implements DoubleUnaryOperator {
    private static final int REACH = 64;
    private static final int CELLS_PER_UNIT = 2;
    private static final int MOST_HALVINGS = 6;
    private static final int DEGREE = 7;

    /** The error allowed, as a share of the rise across a piece. */
    private static final double TOLERANCE = 1e-9;

    private final Law law;
    private final AtomicReferenceArray<DoubleUnaryOperator> cells =
            new AtomicReferenceArray<>(2 * REACH * CELLS_PER_UNIT);

    Tabulated(Law law) {
        this.law = law;
    }

    @Override
    public double applyAsDouble(double z) {
        if (Math.abs(z) >= REACH - 1) {
            return exact(z);
        }
        int index = (int) ((z + REACH) * CELLS_PER_UNIT);
        DoubleUnaryOperator cell = cells.get(index);
        return (cell != null ? cell : fill(index)).applyAsDouble(z);
    }

    private double exact(double z) {
        return law.quantile(logGaussianBelow(z), logGaussianBelow(-z));
    }

    private DoubleUnaryOperator fill(int index) {
        double from = (double) index / CELLS_PER_UNIT - REACH;
        double to = from + 1.0 / CELLS_PER_UNIT;
        DoubleUnaryOperator cell = law.isDiscrete() ? steps(from, to) : smooth(from, to, MOST_HALVINGS);
        cells.set(index, cell);
        return cell;
    }

    private DoubleUnaryOperator steps(double from, double to) {
        Law gaussian = new Laws.Normal(0, 1);
        double least = exact(from);
        double[] rises = new double[(int) (exact(to) - least)];
        Arrays.setAll(rises, i -> gaussian.quantile(law.logBelow(least + i), law.logAbove(least + i)));
        return z -> {
            int found = Arrays.binarySearch(rises, z);
            return least + (found < 0 ? -found - 1 : found);
        };
    }

    /** Interpolates at the Chebyshev points, and halves the piece until that is accurate. A kink is solved exactly. */
    private DoubleUnaryOperator smooth(double from, double to, int halvings) {
        double middle = (from + to) / 2;
        double[] nodes = new double[DEGREE + 1];
        Arrays.setAll(nodes, i -> middle - (to - middle) * Math.cos(Math.PI * i / DEGREE));
        Polynomial polynomial = new Polynomial(nodes, this::exact);
        if (isAccurate(polynomial, middle)
                && isAccurate(polynomial, (nodes[0] + nodes[1]) / 2)
                && isAccurate(polynomial, (nodes[DEGREE - 1] + nodes[DEGREE]) / 2)) {
            return polynomial;
        } else if (halvings == 0) {
            return this::exact;
        }
        DoubleUnaryOperator left = smooth(from, middle, halvings - 1);
        DoubleUnaryOperator right = smooth(middle, to, halvings - 1);
        return z -> (z < middle ? left : right).applyAsDouble(z);
    }

    private boolean isAccurate(Polynomial polynomial, double z) {
        double value = exact(z);
        double allowed = TOLERANCE * (polynomial.last - polynomial.first) + 2 * Math.ulp(value);
        return Double.isFinite(allowed) && Math.abs(polynomial.applyAsDouble(z) - value) <= allowed;
    }

    /** Newton's form, kept between its end values so that it never leaves the range of the law. */
    private static final class Polynomial implements DoubleUnaryOperator {
        private final double[] nodes;
        private final double[] differences;
        private final double first;
        private final double last;

        Polynomial(double[] nodes, DoubleUnaryOperator function) {
            this.nodes = nodes;
            this.differences = Arrays.stream(nodes).map(function).toArray();
            this.first = differences[0];
            this.last = differences[DEGREE];
            for (int order = 1; order <= DEGREE; order++) {
                for (int i = DEGREE; i >= order; i--) {
                    differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
                }
            }
        }

        @Override
        public double applyAsDouble(double z) {
            double value = differences[DEGREE];
            for (int i = DEGREE - 1; i >= 0; i--) {
                value = value * (z - nodes[i]) + differences[i];
            }
            return value < first ? first : value > last ? last : value;
        }
    }
}
