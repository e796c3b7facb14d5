package dev.longshot.algorithms.importance.faces;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the face of the event through which one path has entered. It varies the draws of the last few steps at random, bisects
 * for states on the boundary, and looks for the direction in the observables in which those states do not differ. It needs only
 * to be told whether a state is at the event.
 */
final class FaceFit {
    private static final int BISECTIONS = 34;

    /** The draws are varied by this standard deviation. */
    private static final double VARIATION = 0.3;

    /** A difference adds no direction if less than this share of it is new. */
    private static final double LEAST_NEW = 1e-6;

    /** The face is known once this many differences in a row have added no direction. */
    private static final int CONFIRMATIONS = 2;

    /** Scaling the last draws by this must bring a varied path back to the event. */
    private static final double FURTHEST = 2;

    /** Where varied draws move the state this many times as far as the face lies from the start, bisection cannot place the face. */
    private static final double GREATEST_SPREAD = 1000;

    /** A path to the boundary ends just outside the event if its last draws are less by this share. */
    private static final double JUST_OUTSIDE = 1e-7;

    /** The end of a path, as a function of its last draws. */
    interface Ending {
        /** Returns the observables of the last state. */
        double[] observables(double[] draws);

        boolean isAtEvent(double[] draws);

        /** Says whether the severity of the last state lies clearly below the threshold. */
        boolean seemsFar(double[] draws);
    }

    private final Ending ending;
    private final Noise noise;
    private final List<double[]> directions = new ArrayList<>();

    FaceFit(Ending ending, Noise noise) {
        this.ending = ending;
        this.noise = noise;
    }

    /** Takes the last draws of a hit, and the observables at the start. It finds nothing where the boundary is curved. */
    Optional<Face> through(double[] hit, double[] start) {
        Optional<double[]> first = onBoundary(hit);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        double[] point = ending.observables(first.get());
        double[] units = unitsAround(first.get(), point);
        int failures = 0;
        for (int confirmed = 0; confirmed < CONFIRMATIONS; ) {
            Optional<double[]> other = onBoundary(varied(hit));
            if (other.isEmpty() && failures++ > CONFIRMATIONS) {
                return Optional.empty();
            } else if (other.isPresent()) {
                confirmed = addDirection(scaled(ending.observables(other.get()), point, units)) ? 0 : confirmed + 1;
            }
        }
        double[] outward = scaled(ending.observables(new double[hit.length]), point, units);
        double[] normal = outsideDirections(outward);
        double atStart = Vectors.dot(normal, scaled(start, point, units));
        if (!(Vectors.norm(normal) > 1e3 * LEAST_NEW * Vectors.norm(outward)
                && atStart * GREATEST_SPREAD > Vectors.norm(normal))) {
            return Optional.empty();
        }
        Arrays.setAll(normal, i -> units[i] > 0 ? -normal[i] / units[i] / atStart : 0);
        return Optional.of(
                new Face(normal, point, ending.seemsFar(Vectors.plus(first.get(), -JUST_OUTSIDE, first.get()))));
    }

    /** Returns how much each observable changes with the draws; 0 for one that does not, such as the time. */
    private double[] unitsAround(double[] draws, double[] point) {
        double[] units = new double[point.length];
        for (int k = 0; k < 3; k++) {
            double[] other = ending.observables(varied(draws));
            Arrays.setAll(
                    units, i -> Double.isFinite(other[i] - point[i]) ? units[i] + Math.abs(other[i] - point[i]) : 0);
        }
        return units;
    }

    private static double[] scaled(double[] observables, double[] point, double[] units) {
        double[] difference = new double[point.length];
        Arrays.setAll(difference, i -> units[i] > 0 ? (observables[i] - point[i]) / units[i] : 0);
        return difference;
    }

    private double[] varied(double[] draws) {
        double[] varied = draws.clone();
        noise.mixGaussians(varied, 0, varied.length, 1, VARIATION);
        return varied;
    }

    /** Scales the draws until the path ends just inside the event. */
    private Optional<double[]> onBoundary(double[] draws) {
        double[] none = new double[draws.length];
        double inside = FURTHEST;
        if (ending.isAtEvent(none) || !ending.isAtEvent(Vectors.plus(none, inside, draws))) {
            return Optional.empty();
        }
        for (int bisection = 1; bisection <= BISECTIONS; bisection++) {
            double tried = inside - Math.scalb(FURTHEST, -bisection);
            inside = ending.isAtEvent(Vectors.plus(none, tried, draws)) ? tried : inside;
        }
        return Optional.of(Vectors.plus(none, inside, draws));
    }

    private boolean addDirection(double[] difference) {
        double[] rest = outsideDirections(difference);
        // Differences are about 1, so a much smaller one is the error of the bisection.
        boolean isNew = Vectors.norm(rest) > LEAST_NEW;
        return isNew && directions.add(Vectors.plus(new double[rest.length], 1 / Vectors.norm(rest), rest));
    }

    private double[] outsideDirections(double[] vector) {
        double[] rest = vector;
        // A second pass removes what rounding has left.
        for (int pass = 0; pass < 2; pass++) {
            for (double[] direction : directions) {
                rest = Vectors.plus(rest, -Vectors.dot(direction, rest), direction);
            }
        }
        return rest.clone();
    }
}
