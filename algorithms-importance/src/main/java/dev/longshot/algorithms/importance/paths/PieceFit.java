package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.steering.Bend;
import dev.longshot.algorithms.importance.steering.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a likeliest path into the pieces that steer along it. */
final class PieceFit<S> {
    /** The lags of one piece differ by no more than this in action, and by this share. */
    private static final double ACTION_WITHIN_PIECE = 1;

    private static final double LAGS_WITHIN_PIECE = 0.5;

    /** Where the hitting times are this few beside the path's length, no neighbour makes up for the error of a piece. */
    private static final int NARROW = 32;

    /** Pieces are then this many times finer. */
    private static final double FINER = 4;

    /** A visit to the event lasts until the loss of correlation, times the squared distance, is this much. */
    private static final double VISIT = 0.5;

    private static final int SURVIVAL_PATHS = 8;

    private final Dynamics<S> dynamics;
    private final PathOptimiser<S> optimiser;
    private final LinearisedPath path;
    private final S from;
    private final boolean isNarrow;
    private final double fineness;

    /** By the index on the path. */
    private final double[] survivals;

    /** Takes the state in which the path begins, and whether a path can be stopped before the horizon. */
    PieceFit(Dynamics<S> dynamics, PathOptimiser<S> optimiser, HittingTimes.Span span, S from, boolean hasStop) {
        this.dynamics = dynamics;
        this.optimiser = optimiser;
        this.path = span.path();
        this.isNarrow = NARROW * (span.lastTime() - span.firstTime()) < path.length();
        this.fineness = isNarrow ? FINER : 1;
        this.from = from;
        this.survivals = new double[path.length()];
        Arrays.fill(survivals, 1);
        if (hasStop) {
            estimateSurvival();
        }
    }

    /** Returns the logarithm of the chance of the event at each lag that is longer than the path. */
    double logRate(int timesOfRoute) {
        double logCrossing = Math.log(crossingRate(0) / Math.sqrt(2 * Math.PI)) - path.action();
        double logTail = StandardNormal.logTail(path.norm());
        // The hitting times of a route have the chance of one of them at least.
        double logRate =
                Math.log(survivals[0]) + Math.max(logTail - Math.log(timesOfRoute), Math.min(logTail, logCrossing));
        return Math.max(logRate, -Float.MAX_VALUE);
    }

    List<Piece> pieces() {
        List<int[]> ranges = lagRanges();
        int[] indices = ranges.stream()
                .mapToInt(lags -> path.length() - (lags[0] + lags[1] + 1) / 2)
                .toArray();
        BendFit<S> bends = new BendFit<>(dynamics, optimiser, path, from, indices);
        return IntStream.range(0, indices.length)
                .mapToObj(piece -> bends.of(piece)
                        .map(bend -> piece(ranges.get(piece), indices[piece], bend))
                        .or(() -> isNarrow ? Optional.empty() : Optional.of(flatPiece(ranges.get(piece)))))
                .flatMap(Optional::stream)
                .toList();
    }

    private Piece piece(int[] lags, int index, Bend bend) {
        double deviation = path.deviation(index);
        SparseVector slope = SparseVector.of(divided(path.slope(index), deviation));
        double onPath = path.distance(index, path.readings(index));
        return new Piece(
                lags[0],
                lags[1],
                onPath + slope.dot(path.readings(index)),
                slope,
                bend,
                crossingRate(index),
                survivals[index],
                SparseVector.of(divided(path.gradient(index), deviation)));
    }

    /**
     * Stands for lags at which the linearisation cannot tell states apart, with the chance that the route has on average.
     * Without it, the other lags would take all the weight, and paths that reach the event late would be too heavy.
     */
    private Piece flatPiece(int[] lags) {
        SparseVector none = SparseVector.of(new double[0]);
        return new Piece(lags[0], lags[1], path.norm(), none, Bend.NONE, crossingRate(0), survivals[0], none);
    }

    /** Returns the first and the last lag of each piece. */
    private List<int[]> lagRanges() {
        List<int[]> ranges = new ArrayList<>();
        int length = path.length();
        for (int first = 1; first <= length; first++) {
            if (path.canSteer(length - first)) {
                int last = first;
                while (last < Math.min(length, first * (1 + LAGS_WITHIN_PIECE / fineness) - 1)
                        && standsFor(length - first, length - last - 1)
                        && standsFor(length - last - 1, length - first)) {
                    last++;
                }
                ranges.add(new int[] {first, last});
                first = last;
            }
        }
        return ranges;
    }

    /** Says whether the linearisation at one index gives about the right action for the path's state at another. */
    private boolean standsFor(int index, int other) {
        double[] readings = path.readings(other);
        return Math.abs(action(path.distance(index, readings)) - action(path.distance(other, readings)))
                < ACTION_WITHIN_PIECE / fineness;
    }

    /**
     * Two lags with a correlation r differ in the event with a chance of about the density times sqrt((1 - r) / pi). A rough
     * path crosses a level many times in a row, so the two are taken as far apart as one visit to the event lasts.
     */
    private double crossingRate(int index) {
        double squaredDistance = Math.max(1, 2 * action(path.distance(index, path.readings(index))));
        double rate = 1;
        double unlikeness = 0;
        for (int apart = 1; index + apart < path.length() && unlikeness * squaredDistance < VISIT; apart *= 2) {
            if (path.canSteer(index + apart)) {
                double covariance = 0;
                for (int step = index; step + apart < path.length(); step++) {
                    covariance += Vectors.dot(path.gradient(step), path.gradient(step + apart));
                }
                unlikeness = Math.max(0, 1 - covariance / path.deviation(index) / path.deviation(index + apart));
                rate = Math.sqrt(unlikeness / Math.PI) / apart;
            }
        }
        return rate;
    }

    /** Leads a few noisy paths along this one, and replaces each that is stopped by a copy of one that is not. */
    private void estimateSurvival() {
        List<S> states = new ArrayList<>(Stream.generate(() -> dynamics.copyOf(from))
                .limit(SURVIVAL_PATHS)
                .toList());
        for (int index = 0; index < path.length() - 1 && !states.isEmpty(); index++) {
            List<S> running = new ArrayList<>();
            S earlier = dynamics.copyOf(states.get(0));
            int stopped = 0;
            for (S state : states) {
                double[] draws = path.control(index, dynamics.read(state), 1, 0);
                dynamics.noise().mixGaussians(draws, 0, draws.length, 1, 1);
                boolean goesOn = dynamics.step(state, draws) == Dynamics.Step.GOES_ON;
                boolean isAtEvent = dynamics.severity(state, Dynamics.WHOLE_EVENT) >= dynamics.threshold();
                if (!isAtEvent && goesOn) {
                    running.add(state);
                }
                stopped += isAtEvent || goesOn ? 0 : 1;
            }
            survivals[index] = 1 - stopped / (states.size() + 0.5);
            for (int survivors = running.size(); stopped > 0; stopped--) {
                running.add(dynamics.copyOf(
                        survivors == 0 ? earlier : running.get(dynamics.noise().below(survivors))));
            }
            states = running;
        }
        for (int index = path.length() - 2; index >= 0; index--) {
            survivals[index] *= survivals[index + 1];
        }
    }

    private static double action(double distance) {
        return Math.pow(Math.max(0, distance), 2) / 2;
    }

    private static double[] divided(double[] vector, double divisor) {
        return Arrays.stream(vector).map(value -> value / divisor).toArray();
    }
}
