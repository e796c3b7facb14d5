package dev.longshot.formula.distribution;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;

/**
 * Maps a standard Gaussian to a distribution in nanoseconds, where solving for the quantile takes microseconds. The
 * line is cut into cells, and each gets a polynomial or a list of steps when it is first visited. A cell depends only
 * on its position, so the order of visits does not show in the results.
 */
final class TabulatedTransform implements DoubleUnaryOperator {
    /** The cells cover the Gaussians from minus this to this. */
    private static final int HALF_WIDTH = 64;

    private static final int CELLS_PER_UNIT = 2;
    private static final int MAX_HALVINGS = 6;
    private static final int DEGREE = 7;
    private static final int MAX_STEPS = 50_000;

    /** The error allowed, as a share of the rise across a piece. */
    private static final double TOLERANCE = 1e-9;

    private final Distribution distribution;
    private final AtomicReferenceArray<DoubleUnaryOperator> cells =
            new AtomicReferenceArray<>(2 * HALF_WIDTH * CELLS_PER_UNIT);

    TabulatedTransform(Distribution distribution) {
        this.distribution = distribution;
    }

    @Override
    public double applyAsDouble(double z) {
        if (Math.abs(z) >= HALF_WIDTH - 1) {
            return exact(z);
        }
        int index = (int) ((z + HALF_WIDTH) * CELLS_PER_UNIT);
        DoubleUnaryOperator cell = cells.get(index);
        return (cell != null ? cell : fillCell(index)).applyAsDouble(z);
    }

    private double exact(double z) {
        return distribution.valueAt(z);
    }

    private DoubleUnaryOperator fillCell(int index) {
        double from = (double) index / CELLS_PER_UNIT - HALF_WIDTH;
        double to = from + 1.0 / CELLS_PER_UNIT;
        DoubleUnaryOperator cell =
                distribution.isDiscrete() ? stepFunction(from, to) : interpolant(from, to, MAX_HALVINGS);
        cells.set(index, cell);
        return cell;
    }

    private DoubleUnaryOperator stepFunction(double from, double to) {
        double least = exact(from);
        double greatest = exact(to);
        if (greatest - least > MAX_STEPS) {
            return this::exact;
        }
        double[] jumps = GaussianJumps.between(distribution, least, greatest);
        return z -> {
            int found = Arrays.binarySearch(jumps, z);
            return least + (found < 0 ? -found - 1 : found);
        };
    }

    /**
     * Interpolates at the Chebyshev points, and halves the piece until that is accurate. A piece that never becomes so,
     * as at a kink, is solved exactly.
     */
    private DoubleUnaryOperator interpolant(double from, double to, int halvings) {
        double middle = (from + to) / 2;
        double[] nodes = new double[DEGREE + 1];
        Arrays.setAll(nodes, i -> middle - (to - middle) * Math.cos(Math.PI * i / DEGREE));
        NewtonPolynomial polynomial = new NewtonPolynomial(nodes, this::exact);
        if (isAccurate(polynomial, middle)
                && isAccurate(polynomial, (nodes[0] + nodes[1]) / 2)
                && isAccurate(polynomial, (nodes[DEGREE - 1] + nodes[DEGREE]) / 2)) {
            return polynomial;
        } else if (halvings == 0) {
            return this::exact;
        }
        DoubleUnaryOperator left = interpolant(from, middle, halvings - 1);
        DoubleUnaryOperator right = interpolant(middle, to, halvings - 1);
        return z -> (z < middle ? left : right).applyAsDouble(z);
    }

    private boolean isAccurate(NewtonPolynomial polynomial, double z) {
        double value = exact(z);
        double allowed = TOLERANCE * (polynomial.last - polynomial.first) + 2 * Math.ulp(value);
        return Double.isFinite(allowed) && Math.abs(polynomial.applyAsDouble(z) - value) <= allowed;
    }

    /** Newton's form, kept between its end values so that it never leaves the range of the distribution. */
    private static final class NewtonPolynomial implements DoubleUnaryOperator {
        private final double[] nodes;
        private final double[] differences;
        private final double first;
        private final double last;

        NewtonPolynomial(double[] nodes, DoubleUnaryOperator function) {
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
