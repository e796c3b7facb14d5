package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The planes that touch the severity at the ends of the last few paths. At a corner of the event, such as "this and that"
 * has, no one plane leads to the likeliest path. So a path aims at the combination of them that is the hardest to meet.
 */
final class TangentPlanes {
    private static final int MAX_PLANES = 6;

    /** A new plane replaces an old one if the cosine between them is above this. */
    private static final double PARALLEL = 0.999;

    private static final int SWEEPS = 200;

    record Plane(double offset, SparseVector slope) {
        double at(double[] readings) {
            return offset + slope.dot(readings);
        }
    }

    private final double aim;
    private final double tolerance;
    private final List<Plane> planes;

    /** Takes the severity to reach, and the least difference of severities that matters, and the planes that are known. */
    TangentPlanes(double aim, double tolerance, List<Plane> known) {
        this.planes = new ArrayList<>(known);
        this.aim = aim;
        this.tolerance = tolerance;
    }

    /** Adds the plane at the end of a path. An old plane that lies below the severity there bounds nothing, and is dropped. */
    void add(Linearisation linear) {
        double[] end = linear.lastReadings();
        if (planes.stream()
                        .filter(old -> Math.abs(old.at(end) - linear.severity()) < tolerance)
                        .count()
                > 1) {
            // The path ends on the very corner, where finite differences mean nothing.
            return;
        }
        SparseVector slope = SparseVector.of(linear.severitySlope());
        planes.removeIf(old -> old.at(end) < linear.severity() - tolerance
                || old.slope().dot(slope) > PARALLEL * old.slope().norm() * slope.norm());
        if (planes.size() == MAX_PLANES) {
            planes.remove(0);
        }
        if (slope.norm() > 0) {
            planes.add(new Plane(linear.severity() - slope.dot(end), slope));
        }
    }

    /** Returns a path with the margin of the hardest combination. */
    LinearisedPath aimed(Linearisation linear, int startTime, int branch) {
        double[] end = linear.lastReadings();
        List<LinearisedPath> each = planes.stream()
                .map(plane -> new LinearisedPath(
                        linear,
                        startTime,
                        branch,
                        aim - plane.at(end),
                        plane.slope().toArray(end.length),
                        List.of()))
                .toList();
        if (each.size() == 1) {
            return each.get(0);
        }
        double[] shares = shares(each);
        double[] slope = new double[end.length];
        double margin = 0;
        for (int index = 0; index < shares.length; index++) {
            planes.get(index).slope().addTo(slope, shares[index]);
            margin += shares[index] * (aim - planes.get(index).at(end));
        }
        return new LinearisedPath(linear, startTime, branch, margin, slope, List.copyOf(planes));
    }

    /** Returns the Lagrange multipliers of the least noise that meets every plane, found one at a time and scaled to sum to 1. */
    private static double[] shares(List<LinearisedPath> paths) {
        double[][] covariances = paths.stream()
                .map(path -> paths.stream().mapToDouble(path::covariance).toArray())
                .toArray(double[][]::new);
        double[] multipliers = new double[paths.size()];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int index = 0; index < multipliers.length; index++) {
                LinearisedPath path = paths.get(index);
                double left = path.margin(0, path.readings(0)) - Vectors.dot(covariances[index], multipliers);
                multipliers[index] =
                        path.canSteer(0) ? Math.max(0, multipliers[index] + left / covariances[index][index]) : 0;
            }
        }
        double sum = Arrays.stream(multipliers).sum();
        return Arrays.stream(multipliers)
                .map(multiplier -> sum > 0 ? multiplier / sum : 1.0 / multipliers.length)
                .toArray();
    }
}
