package dev.longshot.toolkit.cycles;

import dev.longshot.api.Estimator;
import dev.longshot.api.Measure;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An estimator of probabilities that also serves the long-run measures. It cuts the endless path into cycles. Plain
 * sampling gives their length, and the subclass estimates how likely the event is within one.
 *
 * <p>For cycles from one state, see A. Goyal, P. Shahabuddin, P. Heidelberger, V. F. Nicola and P. W. Glynn, "A unified
 * framework for simulating Markovian models of highly dependable systems", IEEE Transactions on Computers 41 (1), 36-51,
 * 1992. For cycles from a set, see K. Bisewski, D. Crommelin and M. Mandjes, "Rare event simulation for steady-state
 * probabilities via recurrency cycles", Chaos 29, 033131, 2019.
 */
public abstract class CycleEstimator implements Estimator {
    /** A subclass serves the long-run measures if it lists this among its parameters. */
    protected static final Parameter<Settings> CYCLES = Parameter.table(
                    "cycles",
                    "For a steady state or a mean time, how the path is cut into cycles, as an earlier result gives it; unset, the pilot chooses")
            .optional();

    /** Does what {@link #plan} does, for a probability. */
    protected abstract <S> Settings planProbability(Problem<S> problem, Settings given, Pilot<S> pilot);

    /** Does what {@link #resize} does, for a probability. */
    protected <S> Settings resizeProbability(Problem<S> problem, Settings given, Settings plan, Pilot<S> pilot) {
        return planProbability(problem, given, pilot);
    }

    /** Does what {@link #replicate} does, for a probability. */
    protected abstract <S> void replicateProbability(Problem<S> problem, Settings plan, Replication<S> replication);

    @Override
    public final Set<Measure> measures() {
        return parameters().contains(CYCLES)
                ? Set.of(Measure.PROBABILITY, Measure.STEADY_STATE, Measure.MEAN_TIME)
                : Set.of(Measure.PROBABILITY);
    }

    @Override
    public final <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
        if (!problem.model().measure().isLongRun()) {
            if (given.find(CYCLES).isPresent()) {
                throw given.invalid(
                        CYCLES, "is for a steady state or a mean time, and this model asks for a probability");
            }
            return planProbability(problem, given, pilot);
        }
        CyclePilot<S> cyclePilot = new CyclePilot<>(problem, pilot);
        CyclePlan<S> cycles =
                given.find(CYCLES).map(table -> CyclePlan.read(table, problem)).orElseGet(cyclePilot::run);
        String path = given.path() + "." + CYCLES.name();
        if (cycles.set().isEmpty()) {
            return given.with(
                    CYCLES,
                    unusedSettings(given).map(cycles::orDoubt).orElse(cycles).write(path));
        }
        Settings plan = given.with(CYCLES, cycles.write(path));
        Problem<S> rarePart = cyclePilot.rarePart(cycles);
        return planProbability(rarePart, plan, pilot.forPart(rarePart.model()));
    }

    /** Tells of what the user has set for a rare part, where there is none. */
    private Optional<String> unusedSettings(Settings given) {
        Settings unset = Settings.of(given.path(), Map.of());
        return parameters().stream()
                .filter(parameter ->
                        !parameter.equals(CYCLES) && !given.find(parameter).equals(unset.find(parameter)))
                .map(parameter -> given.path() + "." + parameter.name())
                .reduce((first, second) -> first + ", " + second)
                .map(keys -> "The event is so common that plain paths were sampled. These settings had no effect: "
                        + keys + ".");
    }

    @Override
    public final <S> Settings resize(Problem<S> problem, Settings given, Settings plan, Pilot<S> pilot) {
        return problem.model().measure().isLongRun()
                ? plan(problem, given, pilot)
                : resizeProbability(problem, given, plan, pilot);
    }

    @Override
    public final <S> void replicate(Problem<S> problem, Settings plan, Replication<S> replication) {
        if (!problem.model().measure().isLongRun()) {
            replicateProbability(problem, plan, replication);
            return;
        }
        new CycleReplication<>(
                        problem,
                        CyclePlan.read(plan.get(CYCLES), problem),
                        replication,
                        family() == Family.IMPORTANCE_SAMPLING)
                .run((rarePart, itsReplication) -> replicateProbability(rarePart, plan, itsReplication));
    }
}
