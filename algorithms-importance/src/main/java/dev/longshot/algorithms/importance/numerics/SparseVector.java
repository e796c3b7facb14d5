package dev.longshot.algorithms.importance.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable vector that stores only its entries other than 0. Most routes involve few of a model's many inputs. */
public final class SparseVector {
    private final int[] indices;
    private final double[] values;
    private final double norm;

    /** Takes indices in increasing order. The caller must not change the arrays afterwards. */
    public SparseVector(int[] indices, double[] values) {
        this.indices = indices;
        this.values = values;
        this.norm = Vectors.norm(values);
    }

    public static SparseVector of(double[] dense) {
        int[] indices =
                IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
        return new SparseVector(
                indices, Arrays.stream(indices).mapToDouble(i -> dense[i]).toArray());
    }

    /** Returns the vector whose only entry is this one. */
    public static SparseVector single(int index, double value) {
        return new SparseVector(new int[] {index}, new double[] {value});
    }

    /** Returns how many entries are stored. */
    public int size() {
        return indices.length;
    }

    public int indexAt(int position) {
        return indices[position];
    }

    public double valueAt(int position) {
        return values[position];
    }

    public double norm() {
        return norm;
    }

    public double dot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += values[k] * dense[indices[k]];
        }
        return sum;
    }

    public double dot(SparseVector other) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            int found = Arrays.binarySearch(other.indices, indices[k]);
            sum += found < 0 ? 0 : values[k] * other.values[found];
        }
        return sum;
    }

    public double distanceTo(SparseVector other) {
        return Math.sqrt(Math.max(0, norm * norm + other.norm * other.norm - 2 * dot(other)));
    }

    /** Adds a multiple of this vector to an array. */
    public void addTo(double[] dense, double factor) {
        for (int k = 0; k < indices.length; k++) {
            dense[indices[k]] += factor * values[k];
        }
    }

    /** Returns the same direction with a length of 1. */
    public SparseVector unit() {
        return new SparseVector(
                indices, Arrays.stream(values).map(value -> value / norm).toArray());
    }

    public double[] toArray(int dimension) {
        double[] dense = new double[dimension];
        addTo(dense, 1);
        return dense;
    }
}
