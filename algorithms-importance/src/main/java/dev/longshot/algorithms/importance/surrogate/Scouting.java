package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.kriging.Kriging;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tests a surrogate at points that it would not have chosen, to find the routes that it does not expect. */
final class Scouting {
    /** Scouts are sent again if they have found a hit, up to this many times in all. */
    private static final int MAX_ROUNDS = 3;

    /** Each input is forced this far beyond the reliability index, where a route would carry under 1% of the event. */
    private static final double FORCED_BEYOND = 1.5;

    /**
     * Each coordinate of a scout is about the reliability index over this. The scout then passes a plane at that index in
     * one try of 22 or better, whichever way the plane faces.
     */
    private static final double DIVISOR = 1.7;

    /** The distances of scouts vary by this share to either side. */
    private static final double RADIUS_SPREAD = 0.15;

    /** The sweep covers each input to this many standard deviations. */
    private static final double SWEPT = 2.75;

    /** A margin is a surprise if it lies this many standard deviations above the expected one. */
    private static final double SURPRISE = 2;

    /** The nearest unexpected hits of a round are followed, up to this many, to these fractions of their distance. */
    private static final int HITS_FOLLOWED = 2;

    private static final double[] INWARD_FRACTIONS = {0.5, 0.65, 0.8, 0.95};

    private final TrueEvaluations<?> evaluations;
    private final InputSpace space;
    private final PointChoice choice;
    private final Noise noise;
    private final int count;
    private final List<double[]> tried = new ArrayList<>();
    private final List<double[]> corners = new ArrayList<>();
    private int rounds;
    private boolean isDue = true;
    private boolean hasFoundHit;

    Scouting(TrueEvaluations<?> evaluations, PointChoice choice, Noise noise, Optional<Integer> givenCount) {
        this.evaluations = evaluations;
        this.space = evaluations.space();
        this.choice = choice;
        this.noise = noise;
        this.count = givenCount.orElse(Math.max(2 * space.dimension(), Math.min(16, 4 * space.dimension())));
    }

    /** Returns the number of scouts in a round, beside the forced inputs. The sweep has as many. */
    int count() {
        return count;
    }

    boolean isDue() {
        return isDue;
    }

    /** Says whether any scout has hit where the surrogate expected none. */
    boolean hasFoundHit() {
        return hasFoundHit;
    }

    int sent() {
        return tried.size();
    }

    /** Returns about how many evaluations are still to come. */
    int stepsDue() {
        return isDue ? count + (rounds == 0 ? count + 2 * space.dimension() : 0) : 0;
    }

    /**
     * Sends a round of scouts. The surrogate learns only from those that surprise it: the others would blur it near the
     * event, for the sake of places that do not matter.
     *
     * @return whether the surrogate has anything to learn from them
     */
    boolean run(Surrogate surrogate, double reliabilityIndex) {
        List<double[]> points = rounds++ == 0 ? forced(surrogate, reliabilityIndex) : new ArrayList<>();
        if (rounds == 1 && space.dimension() > 1) {
            points.addAll(sweep());
        }
        tried.addAll(points);
        for (int index = 0; index < count; index++) {
            points.add(scout(surrogate, reliabilityIndex, index));
            tried.add(points.get(points.size() - 1));
        }
        List<Observation> found = evaluations.evaluate(points, surrogate);
        List<Observation> surprises =
                found.stream().filter(each -> isSurprise(each, surrogate)).toList();
        evaluations.keep(surprises);
        List<Observation> unexpected = found.stream()
                .filter(each -> isUnexpectedHit(each, surrogate))
                .sorted(Comparator.comparingDouble(Observation::radius))
                .toList();
        isDue = !unexpected.isEmpty();
        hasFoundHit |= isDue;
        if (isDue && rounds == MAX_ROUNDS) {
            throw Misfit.because("scouts keep finding the event where it expects none");
        }
        unexpected.stream().limit(HITS_FOLLOWED).forEach(hit -> followInward(hit.point(), surrogate));
        return !surprises.isEmpty();
    }

    /**
     * Finds likelier hits on the route of a far one. Else the surrogate could explain it by a bump out there, which has no
     * probability and so would never be looked at again. It puts back the inputs that the hit can do without, and then
     * brings the others nearer.
     */
    private void followInward(double[] hit, Surrogate surrogate) {
        int[] moved = IntStream.range(0, hit.length).filter(k -> hit[k] != 0).toArray();
        double[] reduced = hit.clone();
        if (moved.length > 1) {
            List<Observation> without = follow(
                    Arrays.stream(moved).mapToObj(k -> Vectors.with(hit, k, 0)).toList(), surrogate);
            IntStream.range(0, moved.length)
                    .filter(index -> without.get(index).isHit())
                    .forEach(index -> reduced[moved[index]] = 0);
        }
        // Inputs that can each be spared may not be spared together.
        Stream<double[]> ends =
                Vectors.norm(reduced) == 0 || Arrays.equals(reduced, hit) ? Stream.of(hit) : Stream.of(hit, reduced);
        follow(
                ends.flatMap(end -> Arrays.stream(INWARD_FRACTIONS)
                                .mapToObj(fraction -> Vectors.plus(new double[end.length], fraction, end)))
                        .toList(),
                surrogate);
    }

    private List<Observation> follow(List<double[]> points, Surrogate surrogate) {
        List<Observation> found = evaluations.evaluate(points, surrogate);
        evaluations.keep(found);
        tried.addAll(points);
        return found;
    }

    private static boolean isUnexpectedHit(Observation found, Surrogate surrogate) {
        Surrogate.Expectation expected = surrogate.at(found.point());
        return found.isHit() && !expected.isHit() && expected.certainty() > SURPRISE;
    }

    private static boolean isSurprise(Observation found, Surrogate surrogate) {
        List<Kriging.Belief> beliefs = surrogate.beliefsAt(found.point());
        return !Double.isFinite(found.margin())
                || (found.isHit() && !surrogate.at(found.point()).isHit())
                || IntStream.range(0, beliefs.size()).anyMatch(k -> {
                    double value = surrogate.branches().get(k).scale().apply(found.margins()[k]);
                    return value
                            > beliefs.get(k).mean() + SURPRISE * beliefs.get(k).sd();
                });
    }

    /** Returns a Latin hypercube, which steps evenly through the ordinary values of every input, for a resonance there. */
    private List<double[]> sweep() {
        double[][] points = new double[count][space.dimension()];
        for (int coordinate = 0; coordinate < space.dimension(); coordinate++) {
            double offset = noise.uniform();
            for (int step = 0; step < count; step++) {
                int row = noise.below(step + 1);
                points[step][coordinate] = points[row][coordinate];
                points[row][coordinate] = SWEPT * (2 * (step + offset) / count - 1);
            }
        }
        return List.of(points);
    }

    /** Returns each input alone in each of its tails, unless the surrogate expects the event there. */
    private List<double[]> forced(Surrogate surrogate, double reliabilityIndex) {
        double[] origin = new double[space.dimension()];
        List<double[]> points = new ArrayList<>();
        for (int coordinate = 0; coordinate < origin.length; coordinate++) {
            points.add(Vectors.with(origin, coordinate, reliabilityIndex + FORCED_BEYOND));
            points.add(Vectors.with(origin, coordinate, -reliabilityIndex - FORCED_BEYOND));
        }
        points.removeIf(
                point -> surrogate.at(point).isHit() || Arrays.equals(space.canonical(point), space.canonical(origin)));
        return points;
    }

    /**
     * Returns a far point at which the surrogate expects no hit, in a direction that no scout has had. The first gives
     * every discrete input its rarest value, and every second one does so for about half of them.
     */
    private double[] scout(Surrogate surrogate, double reliabilityIndex, int index) {
        double radius = (reliabilityIndex + 1)
                * Math.max(1, Math.sqrt(space.dimension()) / DIVISOR)
                * (1 + RADIUS_SPREAD * (2 * noise.uniform() - 1));
        // A corner meets a route that needs k inputs at once in one try of 2^k, far more often than other points do.
        boolean isCorner = index < Math.pow(2, space.dimension() - 1);
        Predicate<double[]> expectsNoHit = point -> !surrogate.at(point).isHit();
        double[] scout = isCorner
                ? choice.newCorner(corners, radius, expectsNoHit)
                : choice.inNewDirection(tried, radius, expectsNoHit);
        if (isCorner) {
            corners.add(scout.clone());
        }
        for (int coordinate : space.discrete()) {
            if (index == 0 || (index % 2 == 0 && noise.bernoulli(0.5))) {
                scout[coordinate] = choice.towardRarest(coordinate, reliabilityIndex + FORCED_BEYOND);
            }
        }
        return scout;
    }
}
