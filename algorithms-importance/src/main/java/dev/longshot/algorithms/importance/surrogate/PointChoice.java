package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Chooses the points at which the pilot evaluates the model. No choice depends on how many more are wanted. */
final class PointChoice {
    private static final int FEWEST_FIRST_POINTS = 12;
    private static final double FIRST_RADIUS = 6;

    /** Each point of a batch is the best of this many, which are drawn by their share of the doubt. */
    private static final int CANDIDATES = 20;

    /** A surrogate that has no doubt is still tried near its boundary. This is the weight of that aim. */
    private static final double LOG_NEARNESS = Math.log(1e-3);

    /** A search for the event goes this many times as far as any point before, and no further than the second number. */
    private static final double OUTWARD_GROWTH = 1.3;

    private static final double FURTHEST = 40;

    private static final int DIRECTIONS_TRIED = 200;

    private final InputSpace space;
    private final Noise noise;

    PointChoice(InputSpace space, Noise noise) {
        this.space = space;
        this.noise = noise;
    }

    /** Returns points in well-spread directions, from ordinary to extreme ones, and one with every rare value. */
    List<double[]> first() {
        int count = Math.max(FEWEST_FIRST_POINTS, 2 * space.dimension() + 4);
        double furthest = FIRST_RADIUS * Math.max(1, Math.pow(space.dimension() / 6.0, 0.25));
        List<double[]> points = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            points.add(inNewDirection(points, furthest * (i + 2) / (count + 2), point -> true));
        }
        if (space.discrete().length > 0) {
            double[] rare = new double[space.dimension()];
            Arrays.stream(space.discrete())
                    .forEach(coordinate -> rare[coordinate] = towardRarest(coordinate, FIRST_RADIUS));
            points.add(rare);
        }
        return points;
    }

    /** Returns points where much probability may be misclassified. Each allows for what those before it will show. */
    List<double[]> doubtful(Surrogate given, SamplePool pool, int count) {
        double logOrdinary = pool.logProbability() - Math.log(pool.samples().size());
        List<SamplePool.Sample> left = new ArrayList<>(pool.samples());
        List<double[]> points = new ArrayList<>();
        for (Surrogate surrogate = given; points.size() < count && !left.isEmpty(); ) {
            double[] chances = Vectors.proportions(left.stream()
                    .mapToDouble(sample -> Vectors.logSum(
                            sample.logWeight() + sample.expected().logChanceOfMistake(),
                            Math.min(sample.logWeight(), logOrdinary)
                                    + LOG_NEARNESS
                                    - Math.log1p(sample.expected().certainty())))
                    .toArray());
            double[] best = best(
                    CANDIDATES, () -> left.get(SamplePool.draw(chances, noise)).point(), gainUnder(surrogate));
            left.removeIf(sample -> Arrays.equals(sample.point(), best));
            points.add(best);
            surrogate = surrogate.assuming(best);
        }
        return points;
    }

    /** Returns points further out at which the event is likeliest, for a surrogate that sees no way to it. */
    List<double[]> hopeful(Surrogate given, int count) {
        double radius = Math.min(
                FURTHEST,
                OUTWARD_GROWTH
                        * given.points().stream()
                                .mapToDouble(Vectors::norm)
                                .max()
                                .orElseThrow());
        List<double[]> points = new ArrayList<>();
        for (Surrogate surrogate = given; points.size() < count; ) {
            OptimisticEvaluator optimistic = new OptimisticEvaluator(surrogate, noise);
            points.add(best(DIRECTIONS_TRIED, () -> atRadius(radius), optimistic::margin));
            surrogate = surrogate.assuming(points.get(points.size() - 1));
        }
        return points;
    }

    /** Returns points that the surrogate takes for typical hits. */
    List<double[]> expectedHits(SamplePool pool, int count) {
        List<SamplePool.Sample> hits = pool.where(true);
        double[] chances = Vectors.proportions(
                hits.stream().mapToDouble(SamplePool.Sample::logWeight).toArray());
        return Stream.generate(() -> hits.get(SamplePool.draw(chances, noise)).point())
                .limit(count)
                .toList();
    }

    private static ToDoubleFunction<double[]> gainUnder(Surrogate surrogate) {
        return point -> {
            Surrogate.Expectation expected = surrogate.at(point);
            return Math.log(expected.belief().sd()) + expected.logChanceOfMistake();
        };
    }

    /**
     * Returns a point whose coordinates all have the same size, and that passes a test if any is found that does. It shares the
     * signs of few triples of them with the earlier corners, so that together they soon give any three inputs every pattern of signs.
     */
    double[] newCorner(List<double[]> earlier, double radius, Predicate<double[]> isPreferred) {
        return best(DIRECTIONS_TRIED, () -> corner(radius), point -> {
            double sharedTriples = earlier.stream()
                    .mapToDouble(other ->
                            Math.pow((1 + Vectors.dot(point, other) / (radius * Vectors.norm(other))) / 2, 3))
                    .average()
                    .orElse(0);
            return (isPreferred.test(point) ? 2 : 0) - sharedTriples;
        });
    }

    /** Returns a point whose direction is far from those tried, and that passes a test if any is found that does. */
    double[] inNewDirection(List<double[]> tried, double radius, Predicate<double[]> isPreferred) {
        return best(DIRECTIONS_TRIED, () -> atRadius(radius), point -> {
            double nearest = tried.stream()
                    .mapToDouble(other -> Vectors.dot(point, other) / (radius * Vectors.norm(other)))
                    .max()
                    .orElse(0);
            // In one dimension all directions have soon been tried, so the two sides take turns.
            double lean = tried.stream()
                    .mapToDouble(other -> Math.signum(Vectors.dot(point, other)))
                    .sum();
            return (isPreferred.test(point) ? 2 : 0) - nearest - 1e-6 * lean;
        });
    }

    /** Returns a value of a discrete coordinate, this far out on the side of its rarest jump. */
    double towardRarest(int coordinate, double distance) {
        double[] jumps = space.jumps(coordinate);
        return Math.copySign(distance, jumps[0] + jumps[jumps.length - 1]);
    }

    private double[] corner(double radius) {
        double size = radius / Math.sqrt(space.dimension());
        return DoubleStream.generate(() -> noise.bernoulli(0.5) ? size : -size)
                .limit(space.dimension())
                .toArray();
    }

    private double[] atRadius(double radius) {
        double[] direction = new double[space.dimension()];
        noise.gaussians(direction, 0, direction.length);
        return Vectors.plus(new double[direction.length], radius / Vectors.norm(direction), direction);
    }

    private static double[] best(int tries, Supplier<double[]> candidates, ToDoubleFunction<double[]> merit) {
        double[] best = candidates.get();
        double highest = merit.applyAsDouble(best);
        for (int i = 1; i < tries; i++) {
            double[] candidate = candidates.get();
            double found = merit.applyAsDouble(candidate);
            if (found > highest) {
                best = candidate;
                highest = found;
            }
        }
        return best;
    }
}
