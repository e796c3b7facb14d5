package dev.longshot.algorithms.importance.space;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The coordinates of a model: how many there are, and where the values of the discrete ones change. It is immutable. */
public final class InputSpace {
    /** An input with more jumps than this within three standard deviations is treated as continuous. */
    private static final int MAX_ORDINARY_JUMPS = 12;

    private final DrawLayout layout;
    private final double[][] jumps;
    private final int[] continuous;
    private final int[] discrete;

    /** Takes the jumps of each coordinate, in increasing order; none if it is continuous. */
    public InputSpace(DrawLayout layout, IntFunction<double[]> jumpsOf) {
        this.layout = layout;
        this.jumps = new double[layout.dimension()][];
        Arrays.setAll(jumps, coordinate -> usable(jumpsOf.apply(coordinate)));
        this.continuous =
                IntStream.range(0, jumps.length).filter(i -> !isDiscrete(i)).toArray();
        this.discrete =
                IntStream.range(0, jumps.length).filter(this::isDiscrete).toArray();
    }

    public DrawLayout layout() {
        return layout;
    }

    public int dimension() {
        return jumps.length;
    }

    public boolean isDiscrete(int coordinate) {
        return jumps[coordinate].length > 0;
    }

    /** Returns the Gaussians at which a coordinate's value changes. The caller must not change the array. */
    public double[] jumps(int coordinate) {
        return jumps[coordinate];
    }

    public int[] continuous() {
        return continuous.clone();
    }

    public int[] discrete() {
        return discrete.clone();
    }

    /** Returns the one point that stands for all with the same inputs. A discrete coordinate takes its cell's median. */
    public double[] canonical(double[] point) {
        double[] canonical = discrete.length == 0 ? point : point.clone();
        for (int coordinate : discrete) {
            double[] cuts = jumps[coordinate];
            int cell = cellOf(cuts, point[coordinate]);
            canonical[coordinate] = StandardNormal.between(
                    cell == 0 ? Double.NEGATIVE_INFINITY : cuts[cell - 1],
                    cell == cuts.length ? Double.POSITIVE_INFINITY : cuts[cell],
                    0.5);
        }
        return canonical;
    }

    /** Returns the index of the cell that holds a value. Cell k runs from just above jump k - 1 up to jump k. */
    public static int cellOf(double[] jumps, double value) {
        int found = Arrays.binarySearch(jumps, value);
        return found < 0 ? -found - 1 : found;
    }

    private static double[] usable(double[] given) {
        double[] finite = Arrays.stream(given)
                .filter(Double::isFinite)
                .map(jump -> jump + 0.0)
                .sorted()
                .distinct()
                .toArray();
        long ordinary = Arrays.stream(finite).filter(jump -> Math.abs(jump) < 3).count();
        return ordinary > MAX_ORDINARY_JUMPS ? new double[0] : finite;
    }
}
