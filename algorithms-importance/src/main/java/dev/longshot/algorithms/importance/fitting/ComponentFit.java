package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.OrthonormalBasis;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.SymmetricEigen;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits components to one set of hits. They differ in the axes that they choose among the continuous coordinates, and all
 * give each discrete input its own probabilities.
 */
final class ComponentFit {
    /** With more axes than this, a sample would cost more than most models do. */
    private static final int MAX_AXES = 2500;

    /** Up to this many continuous coordinates, every principal axis is fitted. */
    private static final int FEW_COORDINATES = 12;

    /** Above this many, no covariance is estimated. */
    private static final int MAX_COVARIANCE_SIZE = 128;

    /** The variance of the logarithm of a variance, times the sample size. It is 2 for normal values. */
    private static final double LOG_VARIANCE_NOISE = 3;

    /** A principal variance must lie beyond the range that noise explains by this factor. */
    private static final double CLEAR_EIGENVALUE = 1.15;

    /** Of the coordinates with an unusual variance, at most this many become axes beside others. */
    private static final int MAX_UNUSUAL_COORDINATES = 40;

    private final WeightedHits hits;
    private final int dimension;
    private final int[] continuous;
    private final DiscreteFit discrete;
    private final double[] mean;
    private final double meanError;
    private final Shrinkage logVariances;

    ComponentFit(InputSpace space, WeightedHits hits) {
        this.hits = hits;
        this.dimension = space.dimension();
        this.continuous = space.continuous();
        this.discrete = new DiscreteFit(space, hits);
        this.mean = hits.mean(dimension);
        double[] variances = gathered(hits.variances(mean));
        this.meanError = Math.sqrt(Arrays.stream(variances).average().orElse(1) / hits.effectiveSize());
        this.logVariances = Shrinkage.of(
                Arrays.stream(variances).map(Math::log).toArray(),
                Math.sqrt(LOG_VARIANCE_NOISE / hits.effectiveSize()));
    }

    /** Fits all the components that suit this many coordinates. The known axes come from a design point, if any. */
    List<Candidate> candidates(List<SparseVector> knownAxes) {
        List<Candidate> candidates = new ArrayList<>();
        product().ifPresent(candidates::add);
        if (continuous.length > 1) {
            candidates.add(alongMean(knownAxes));
        }
        if (continuous.length > 1 && continuous.length <= FEW_COORDINATES) {
            candidates.add(principal());
        }
        return candidates;
    }

    /** Gives each coordinate a law of its own. */
    private Optional<Candidate> product() {
        Shrinkage means = Shrinkage.of(gathered(mean), meanError);
        List<Integer> changed = IntStream.range(0, continuous.length)
                .filter(k -> means.values()[k] != 0 || logVariances.values()[k] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(means.values()[k])))
                .toList();
        if (changed.size() > MAX_AXES) {
            return Optional.empty();
        }
        List<Component.Axis> axes = changed.stream()
                .map(k -> new Component.Axis(
                        SparseVector.single(continuous[k], 1),
                        MomentFit.lawFor(
                                means.values()[k], Math.exp(logVariances.values()[k]), changed.size())))
                .toList();
        return Optional.of(candidate(axes, 1, means.parameters() + logVariances.parameters()));
    }

    /** Takes the known axes, the rest of the mean, and every direction whose variance is clearly not 1. */
    private Candidate alongMean(List<SparseVector> knownAxes) {
        OrthonormalBasis basis = new OrthonormalBasis(dimension);
        knownAxes.forEach(basis::add);
        Shrinkage restOfMean = Shrinkage.of(gathered(basis.outside(mean)), meanError);
        basis.add(scattered(restOfMean.values()));
        if (continuous.length > FEW_COORDINATES) {
            unusualCoordinates().forEach(basis::add);
        }
        List<SparseVector> unusual = unusualDirections(basis);
        unusual.forEach(basis::add);
        return along(basis, restOfMean.parameters() + (double) unusual.size() * continuous.length);
    }

    /** Takes every principal axis, the narrowest first. */
    private Candidate principal() {
        OrthonormalBasis basis = new OrthonormalBasis(dimension);
        SymmetricEigen eigen = new SymmetricEigen(covarianceOutside(basis));
        IntStream.range(0, continuous.length)
                .boxed()
                .sorted(Comparator.comparingDouble(eigen::value))
                .forEach(k -> basis.add(scattered(eigen.vector(k))));
        return along(basis, continuous.length * (continuous.length - 1) / 2.0);
    }

    private List<SparseVector> unusualCoordinates() {
        double outstanding = Shrinkage.CLEAR * Math.sqrt(LOG_VARIANCE_NOISE / hits.effectiveSize());
        double median = Arrays.stream(logVariances.values()).sorted().toArray()[continuous.length / 2];
        List<SparseVector> found = IntStream.range(0, continuous.length)
                .filter(k -> Math.abs(logVariances.values()[k] - median) > outstanding)
                .mapToObj(k -> SparseVector.single(continuous[k], 1))
                .toList();
        return found.size() <= MAX_UNUSUAL_COORDINATES ? found : List.of();
    }

    /** Returns the principal axes whose variance lies outside the range that Marchenko and Pastur give for noise. */
    private List<SparseVector> unusualDirections(OrthonormalBasis basis) {
        double noise = Math.sqrt(continuous.length / hits.effectiveSize());
        if (continuous.length > MAX_COVARIANCE_SIZE || noise > 0.7) {
            return List.of();
        }
        SymmetricEigen eigen = new SymmetricEigen(covarianceOutside(basis));
        double median = IntStream.range(0, continuous.length)
                .mapToDouble(eigen::value)
                .sorted()
                .toArray()[continuous.length / 2];
        double least = Math.pow(1 - noise, 2) / CLEAR_EIGENVALUE;
        double greatest = Math.pow(1 + noise, 2)
                * CLEAR_EIGENVALUE
                * (continuous.length > FEW_COORDINATES ? Math.max(1, median) : 1);
        return IntStream.range(0, continuous.length)
                .filter(k -> eigen.value(k) < least || eigen.value(k) > greatest)
                .mapToObj(k -> scattered(eigen.vector(k)))
                .toList();
    }

    /** Returns the covariance of the continuous coordinates, with that along the basis replaced by the true law's. */
    private double[][] covarianceOutside(OrthonormalBasis basis) {
        double[][] covariance = new double[continuous.length][continuous.length];
        for (int i = 0; i < hits.weights().length; i++) {
            double[] deviation = basis.outside(Vectors.plus(hits.points().get(i), -1, mean));
            addSquare(covariance, hits.weights()[i], gathered(deviation));
        }
        basis.axes().forEach(axis -> addSquare(covariance, 1, gathered(axis.toArray(dimension))));
        return covariance;
    }

    private static void addSquare(double[][] matrix, double weight, double[] vector) {
        for (int row = 0; row < vector.length; row++) {
            double factor = weight * vector[row];
            for (int column = 0; column < vector.length; column++) {
                matrix[row][column] += factor * vector[column];
            }
        }
    }

    /** Returns the standard deviation outside a basis if that is clearly above 1, as for a sum of squares; else 1. */
    private double spreadOutside(OrthonormalBasis basis) {
        int freedom = dimension - basis.axes().size();
        if (freedom == 0 || continuous.length < dimension) {
            return 1;
        }
        double variance = hits.average(hit -> Math.pow(Vectors.norm(basis.outside(hit)), 2)) / freedom;
        return variance > 1 + Shrinkage.CLEAR * Math.sqrt(2 / (freedom * hits.effectiveSize()))
                ? Math.sqrt(variance)
                : 1;
    }

    private Candidate along(OrthonormalBasis basis, double parametersOfAxes) {
        List<SparseVector> directions = basis.axes();
        List<Component.Axis> axes = new ArrayList<>();
        for (SparseVector direction : directions) {
            double centre = direction.dot(mean);
            double variance = hits.moderated(hits.average(hit -> Math.pow(direction.dot(hit) - centre, 2)));
            axes.add(new Component.Axis(direction, MomentFit.lawFor(centre, variance, directions.size())));
        }
        return candidate(axes, spreadOutside(basis), parametersOfAxes + 2 * axes.size());
    }

    private Candidate candidate(List<Component.Axis> continuousAxes, double spread, double parameters) {
        List<Component.Axis> axes =
                Stream.concat(continuousAxes.stream(), discrete.axes().stream()).toList();
        double optimism = (parameters + discrete.parameters()) / hits.effectiveSize();
        return new Candidate(Mixture.of(new Component(axes, spread)), 0, optimism);
    }

    /** Returns the continuous coordinates of a point. */
    private double[] gathered(double[] point) {
        return Arrays.stream(continuous).mapToDouble(i -> point[i]).toArray();
    }

    /** Returns the vector that has these continuous coordinates. */
    private SparseVector scattered(double[] values) {
        double[] point = new double[dimension];
        for (int k = 0; k < continuous.length; k++) {
            point[continuous[k]] = values[k];
        }
        return SparseVector.of(point);
    }
}
