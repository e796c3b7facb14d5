package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.InputSurvey;
import dev.longshot.algorithms.importance.space.ModelEvaluator;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Evaluates the model for a pilot, in batches that the threads share, and keeps the observations. */
final class TrueEvaluations<S> {
    /** With more branches than this, the surrogate learns the severity alone. */
    private static final int MAX_BRANCHES = 8;

    private final Problem<S> problem;
    private final Pilot<S> pilot;
    private final InputSpace space;
    private final int branches;
    private final List<Observation> observations = new ArrayList<>();
    private int count = 1;

    /** Evaluates the model at the medians, which shows what inputs it has. A failure there ends the run. */
    TrueEvaluations(Problem<S> problem, Pilot<S> pilot) {
        this.problem = problem;
        this.pilot = pilot;
        Simulator<S> simulator = pilot.simulator(problem.importance());
        InputSurvey<S> survey = new InputSurvey<>(problem.model().process(), simulator, 0);
        this.space = survey.spaceAtMedians(Misfit.MAX_INPUTS + 1);
        Misfit.checkInputs(space);
        double[] margins = ModelEvaluator.branchMargins(problem.model(), survey.lastOutcome());
        this.branches = margins.length > MAX_BRANCHES ? 1 : margins.length;
        observations.add(observation(new double[space.dimension()], margins));
        simulator.reportPrediction(survey.lastOutcome(), Double.NaN);
    }

    InputSpace space() {
        return space;
    }

    int branches() {
        return branches;
    }

    /** Returns the number of evaluations, those that were not kept included. */
    int count() {
        return count;
    }

    /** Returns the observations that the surrogate learns from. */
    List<Observation> all() {
        return Collections.unmodifiableList(observations);
    }

    List<double[]> hits() {
        return observations.stream()
                .filter(Observation::isHit)
                .map(Observation::point)
                .toList();
    }

    void keep(List<Observation> more) {
        observations.addAll(more);
    }

    List<Observation> evaluate(List<double[]> points, Surrogate surrogate) {
        return evaluate(points, point -> surrogate.at(point).margin());
    }

    /** Evaluates a batch. A failure of the model is noted, and left to {@link #requireNoFailureWithin}. */
    List<Observation> evaluate(List<double[]> points, ToDoubleFunction<double[]> expectedMargin) {
        count += points.size();
        return inParallel(points, (simulator, point) -> {
            ModelEvaluator<S> evaluator = evaluator(simulator);
            if (Double.isNaN(evaluator.margin(point))) {
                return new Observation(
                        point,
                        DoubleStream.generate(() -> Double.NaN).limit(branches).toArray());
            } else if (evaluator.hasTakenFreshDraw()) {
                throw Misfit.because("the number of its random draws varies");
            }
            simulator.reportPrediction(
                    evaluator.particle(), problem.model().threshold() + expectedMargin.applyAsDouble(point));
            return observation(point, evaluator.lastBranchMargins());
        });
    }

    /** Ends the run with the model's own error, if it has failed on inputs that are not far less likely than the event. */
    void requireNoFailureWithin(double radius) {
        observations.replaceAll(observation -> {
            if (!observation.hasFailed() || observation.radius() > radius) {
                return observation;
            }
            ModelEvaluator<S> evaluator = evaluator(pilot.simulator(problem.importance()));
            evaluator.score(observation.point());
            return observation(observation.point(), evaluator.lastBranchMargins());
        });
    }

    /** Returns the inputs at each point, in the user's units. */
    List<Map<Integer, Double>> valuesAt(List<double[]> points, Surrogate surrogate) {
        return inParallel(points, (simulator, point) -> {
            ModelEvaluator<S> evaluator = evaluator(simulator);
            Map<Integer, Double> values = evaluator.valuesAt(point);
            if (!values.isEmpty()) {
                simulator.reportPrediction(
                        evaluator.particle(),
                        problem.model().threshold() + surrogate.at(point).margin());
            }
            return values;
        });
    }

    private Observation observation(double[] point, double[] margins) {
        Observation all = new Observation(point, margins);
        return margins.length == branches ? all : new Observation(point, new double[] {all.margin()});
    }

    private ModelEvaluator<S> evaluator(Simulator<S> simulator) {
        return new ModelEvaluator<>(problem.model(), space.layout(), simulator);
    }

    private <T> List<T> inParallel(List<double[]> points, BiFunction<Simulator<S>, double[], T> work) {
        Map<Integer, T> results = new ConcurrentSkipListMap<>();
        pilot.share(problem.importance(), points.size(), (simulator, from, to) -> {
            for (int index = from; index < to; index++) {
                results.put(index, work.apply(simulator, points.get(index)));
            }
        });
        return List.copyOf(results.values());
    }
}
