package dev.longshot.algorithms.importance.numerics;

import java.util.ArrayList;
import java.util.List;

/** Collects directions, each made orthogonal to those before it by the method of Gram and Schmidt. */
public final class OrthonormalBasis {
    /** A direction adds nothing if less than this fraction of it lies outside the basis. */
    private static final double LEAST_NEW = 0.05;

    private final int dimension;
    private final List<SparseVector> axes = new ArrayList<>();

    public OrthonormalBasis(int dimension) {
        this.dimension = dimension;
    }

    /** Adds the part of a direction that is new, if there is one. */
    public void add(SparseVector direction) {
        SparseVector rest = SparseVector.of(outside(outside(direction.toArray(dimension))));
        if (rest.norm() > LEAST_NEW * direction.norm()) {
            axes.add(rest.unit());
        }
    }

    /** Returns the part of a vector that is orthogonal to every axis. */
    public double[] outside(double[] vector) {
        double[] rest = vector.clone();
        axes.forEach(axis -> axis.addTo(rest, -axis.dot(rest)));
        return rest;
    }

    public List<SparseVector> axes() {
        return List.copyOf(axes);
    }
}
