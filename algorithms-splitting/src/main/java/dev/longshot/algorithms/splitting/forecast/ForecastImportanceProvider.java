package dev.longshot.algorithms.splitting.forecast;

import com.google.auto.service.AutoService;
import dev.longshot.api.EventBranches;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Settings;
import dev.longshot.api.StochasticProcess;
import dev.longshot.toolkit.cycles.BurnIn;
import dev.longshot.toolkit.cycles.StateReadings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The importance function {@code forecast}. For each of some lags, a linear fit forecasts the severity from the present
 * observables. The score is the highest forecast, counted from the threshold in standard deviations of its error. So it sees the
 * energy of an oscillator, or the work that is on its way to a queue. For a linear system in Gaussian noise, it ranks states by
 * their likeliest path to the event.
 */
@AutoService(ImportanceProvider.class)
public final class ForecastImportanceProvider implements ImportanceProvider {
    private static final int MAX_OBSERVABLES = 32;
    private static final int MAX_BRANCHES = 8;

    private static final Parameter<List<List<Double>>> FORECASTS = Parameter.number(
                    "forecasts",
                    "For each lag, the score as a constant and the factors of the severity and of each observable; left unset, a pilot fits them")
            .list()
            .list()
            .optional();

    @Override
    public String name() {
        return "forecast";
    }

    @Override
    public String summary() {
        return "For a steady state or a mean time: how near the event a linear forecast of the severity comes";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FORECASTS);
    }

    @Override
    public Set<Measure> measures() {
        return Set.of(Measure.STEADY_STATE, Measure.MEAN_TIME);
    }

    @Override
    public Optional<String> refusal(Model<?> model) {
        int observables = readings(model).count() - 1;
        return observables >= 2 && observables <= MAX_OBSERVABLES
                ? Optional.empty()
                : Optional.of("it needs from 2 to " + MAX_OBSERVABLES + " observables beside the time");
    }

    @Override
    public <S> Settings plan(Model<S> model, Settings given, Pilot<S> pilot) {
        if (given.find(FORECASTS).isPresent()) {
            return given;
        }
        StateReadings<S> readings = readings(model);
        BurnIn<S> burnIn = new BurnIn<>(model, readings, pilot.simulator(model.process()::severity));
        burnIn.settle(0);
        return given.with(
                FORECASTS,
                ForecastFit.along(burnIn, readings, state -> branches(model.process(), state))
                        .scores(model.threshold()));
    }

    @Override
    public <S> ImportanceFunction<S> create(Model<S> model, Settings plan) {
        StateReadings<S> readings = readings(model);
        double[][] forecasts = plan.get(FORECASTS).stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        if (forecasts.length == 0 || Arrays.stream(forecasts).anyMatch(row -> row.length != 1 + readings.count())) {
            throw plan.invalid(FORECASTS, "must be lists of " + (1 + readings.count()) + " numbers for this model");
        }
        return state -> highest(forecasts, readings.readAll(state));
    }

    /** No line forecasts the distance from rest, so each side of it is fitted alone. Many branches count as one. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    private static <S> double[] branches(StochasticProcess<S> process, S state) {
        double[] branches = process instanceof EventBranches<?>
                ? ((EventBranches<S>) process).branchSeverities(state)
                : new double[0];
        return branches.length > 1 && branches.length <= MAX_BRANCHES
                ? branches
                : new double[] {process.severity(state)};
    }

    private static double highest(double[][] forecasts, double[] values) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double[] forecast : forecasts) {
            double score = forecast[0];
            for (int i = 0; i < values.length; i++) {
                score += forecast[i + 1] * values[i];
            }
            // A reading that is not finite may make a forecast NaN, which this passes over.
            highest = score > highest ? score : highest;
        }
        return highest;
    }

    private static <S> StateReadings<S> readings(Model<S> model) {
        return new StateReadings<>(model, model.process()::severity);
    }
}
