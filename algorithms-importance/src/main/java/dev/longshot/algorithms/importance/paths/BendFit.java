package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.steering.Bend;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linearisation misjudges a state that is not near it: one beyond a barrier promises far too much to a state before it.
 * So a few such states are led to the event, and each piece is bent to give the noise that this took.
 */
final class BendFit<S> {
    /** The states far behind the path are those that these shares of its noise lead to. */
    private static final List<Double> SHARES = List.of(0.0, 0.5);

    /** The states near it are this far ahead and behind, in standard deviations. */
    private static final double NEAR = 1.2;

    /** A piece is left linear if no state's action is off by more than this. */
    private static final double TOLERANCE = 0.5;

    /** Two states whose linear distances differ by less than this cannot be told apart. */
    private static final double RESOLUTION = 0.05;

    /** A piece is of no use if it takes a state for the path's own, and is wrong about it by this action. */
    private static final double USELESS = 2;

    /** The linear control may waste noise on such a state, so a few gains are tried, each this factor from the last. */
    private static final double GAIN_FACTOR = 1.5;

    private static final int MAX_GAINS = 4;

    private static final int POINTS_AHEAD = 16;

    private record Probe(double linear, double needed) {
        double excessAction() {
            return (needed * needed - Math.pow(Math.max(0, linear), 2)) / 2;
        }
    }

    private final Dynamics<S> dynamics;
    private final PathOptimiser<S> optimiser;
    private final LinearisedPath path;
    private final int[] indices;
    private final List<List<S>> behind;

    /** A state near the path is made by one strong step, so it sets out an index earlier. */
    private final List<S> stepEarlier;

    /** Takes the state in which the path begins, and the index of each piece, in falling order. */
    BendFit(Dynamics<S> dynamics, PathOptimiser<S> optimiser, LinearisedPath path, S from, int[] indices) {
        this.dynamics = dynamics;
        this.optimiser = optimiser;
        this.path = path;
        this.indices = indices;
        this.behind = SHARES.stream().map(share -> statesAt(from, 0, share)).toList();
        this.stepEarlier = statesAt(from, 1, 1);
    }

    /** Returns nothing if no bend would mend the piece. */
    Optional<Bend> of(int piece) {
        int index = indices[piece];
        double onPath = path.distance(index, path.readings(index));
        List<Probe> probes = Stream.concat(
                        behind.stream().map(states -> states.get(piece)), pushed(index, stepEarlier.get(piece)))
                .map(state -> probe(index, state))
                .filter(probe -> Double.isFinite(probe.linear() + probe.needed()))
                .toList();
        if (probes.stream()
                .anyMatch(probe -> Math.abs(probe.linear() - onPath) < RESOLUTION && probe.excessAction() > USELESS)) {
            return Optional.empty();
        }
        return Optional.of(
                probes.stream().allMatch(probe -> Math.abs(probe.excessAction()) < TOLERANCE)
                        ? Bend.NONE
                        : through(probes, onPath));
    }

    /** Joins the probes outward from the path, on each side as far as they keep their order. */
    private static Bend through(List<Probe> probes, double onPath) {
        Deque<Probe> line = new ArrayDeque<>(List.of(new Probe(onPath, onPath)));
        List<Probe> outward = probes.stream()
                .sorted(Comparator.comparingDouble(probe -> Math.abs(probe.linear() - onPath)))
                .toList();
        for (Probe probe : outward) {
            if (probe.linear() > line.getLast().linear() + RESOLUTION) {
                extendTo(probe, line);
            } else if (probe.linear() < line.getFirst().linear() - RESOLUTION) {
                line.addFirst(new Probe(
                        probe.linear(), Math.min(probe.needed(), line.getFirst().needed())));
            }
        }
        if (line.getFirst().linear() == onPath) {
            line.addFirst(new Probe(onPath - 1, onPath - 1));
        }
        return new Bend(line.stream()
                .flatMapToDouble(probe -> DoubleStream.of(probe.linear(), probe.needed()))
                .toArray());
    }

    /** A chord to a far probe would make the near states seem too far, and give them heavy weights. So it follows a parabola. */
    private static void extendTo(Probe probe, Deque<Probe> line) {
        Probe last = line.getLast();
        double width = probe.linear() - last.linear();
        double excess = Math.max(probe.needed(), last.needed()) - last.needed() - width;
        for (double part = NEAR; excess > 0 && part < width / 2; part *= 2.5) {
            line.addLast(new Probe(last.linear() + part, last.needed() + part + excess * Math.pow(part / width, 2)));
        }
        line.addLast(new Probe(probe.linear(), last.needed() + width + excess));
    }

    /** Returns states a little behind the path, a little ahead, and as far ahead as the path itself comes later. */
    private Stream<S> pushed(int index, S before) {
        if (index == 0) {
            return Stream.empty();
        }
        double nearest = IntStream.rangeClosed(0, POINTS_AHEAD)
                .map(point -> index + (path.length() - index) * point / POINTS_AHEAD)
                .mapToDouble(later -> path.distance(index, path.readings(later)))
                .min()
                .orElseThrow();
        double far = path.distance(index, path.readings(index)) - Math.max(0, nearest);
        double near = Math.min(NEAR, far / 2);
        double[] gradient = path.gradient(index - 1);
        double pushForOne = path.deviation(index) / Vectors.dot(gradient, gradient);
        List<S> states = new ArrayList<>();
        for (double gain :
                near > RESOLUTION && Double.isFinite(pushForOne) ? List.of(-near, near, far) : List.<Double>of()) {
            S state = dynamics.copyOf(before);
            double[] draws = Vectors.plus(path.noise(index - 1), gain * pushForOne, gradient);
            if (dynamics.step(state, draws) == Dynamics.Step.GOES_ON) {
                states.add(state);
            }
        }
        return states.stream();
    }

    private Probe probe(int index, S state) {
        double linear = path.distance(index, dynamics.read(state));
        // From a state that is past its aim, the noise would only hold the path back.
        Probe best = new Probe(linear, linear < -RESOLUTION ? Double.NaN : cost(index, state, 1));
        if (Math.abs(best.excessAction()) > TOLERANCE / 2) {
            for (double factor : List.of(GAIN_FACTOR, 1 / GAIN_FACTOR)) {
                double gain = factor;
                for (int tries = 0; tries < MAX_GAINS; tries++, gain *= factor) {
                    double cost = cost(index, state, gain);
                    if (!(cost < best.needed())) {
                        break;
                    }
                    best = new Probe(linear, cost);
                }
            }
        }
        return best;
    }

    /** Leads a state to the event. The gain multiplies the correction for being off the path, and falls to 1 at the end. */
    private double cost(int index, S state, double gain) {
        int steps = path.length() - index;
        Rollout.Rule rule = (step, readings) -> {
            int at = index + step;
            double offPath = path.margin(at, readings) - path.margin(at, path.readings(at));
            return path.control(at, readings, 1, (gain - 1) * offPath * (steps - 1.0 - step) / steps);
        };
        return optimiser.cost(Rollout.of(dynamics, state, steps, path.branch(), rule), path.deviation(index));
    }

    /** Returns the states some steps before each index, under a share of the path's noise. A path that ends stays as it last was. */
    private List<S> statesAt(S from, int stepsBefore, double share) {
        Deque<S> states = new ArrayDeque<>();
        S state = dynamics.copyOf(from);
        boolean goesOn = true;
        for (int piece = indices.length - 1, index = 0; piece >= 0; piece--) {
            S next = dynamics.copyOf(state);
            for (; goesOn && index < indices[piece] - stepsBefore; index++) {
                double[] draws = Vectors.plus(path.noise(index), share - 1, path.noise(index));
                goesOn = dynamics.step(next, draws) == Dynamics.Step.GOES_ON;
            }
            state = goesOn ? next : state;
            states.addFirst(state);
        }
        return List.copyOf(states);
    }
}
