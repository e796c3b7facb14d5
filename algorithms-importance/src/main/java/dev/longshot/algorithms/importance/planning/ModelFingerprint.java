package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.algorithms.importance.space.ModelEvaluator;
import dev.longshot.api.Model;
import dev.longshot.api.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The margins of a model at a few points near its routes, by which a plan notices that the model or its threshold has
 * changed. A mixture that was fitted to another model can miss most of the event and show a small error.
 */
public final class ModelFingerprint {
    private static final int MAX_CENTRES = 4;

    /** The margin is read at these multiples of each centre. Those just below 1 show a jump that has moved. */
    private static final double[] MULTIPLES = {0.5, 0.95, 1.001};

    /** It is also read where all coordinates have each of these values. */
    private static final double[] LEVELS = {-3.5, -1.5, 0.1, 1.5, 2.5, 3.5, 4.5};

    /** Machines may differ in rounding by this much. */
    private static final double TOLERANCE = 1e-7;

    private ModelFingerprint() {}

    static List<Double> of(LimitState limitState, List<SparseVector> centres) {
        int dimension = limitState.dimension();
        double[] origin = new double[dimension];
        Stream<double[]> nearCentres = centres.stream()
                .limit(MAX_CENTRES)
                .flatMap(centre -> Arrays.stream(MULTIPLES)
                        .mapToObj(multiple -> Vectors.plus(origin, multiple, centre.toArray(dimension))));
        Stream<double[]> onDiagonal = Arrays.stream(LEVELS)
                .mapToObj(level ->
                        DoubleStream.generate(() -> level).limit(dimension).toArray());
        return Stream.concat(nearCentres, onDiagonal)
                .map(limitState::repeatableMargin)
                .map(margin -> margin.isNaN() ? 0 : Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, margin)))
                .toList();
    }

    /** Says whether a model has the margins that a plan has stored, if it has stored any. */
    public static <S> boolean matches(SamplingPlan plan, Model<S> model, Simulator<S> simulator) {
        if (plan.margins().isEmpty()) {
            return true;
        }
        InputSpace space = new InputSpace(plan.layout(), coordinate -> new double[0]);
        List<Double> stored = plan.margins();
        List<Double> found =
                of(new LimitState(space, new ModelEvaluator<>(model, plan.layout(), simulator), 0), plan.centres());
        return found.size() == stored.size()
                && IntStream.range(0, found.size())
                        .allMatch(i -> Math.abs(found.get(i) - stored.get(i)) <= TOLERANCE * Math.abs(stored.get(i)));
    }
}
