package dev.longshot.algorithms.importance;

import com.google.auto.service.AutoService;
import dev.longshot.algorithms.importance.planning.PlanTable;
import dev.longshot.algorithms.importance.surrogate.Correction;
import dev.longshot.algorithms.importance.surrogate.SurrogatePilot;
import dev.longshot.algorithms.importance.surrogate.SurrogatePlan;
import dev.longshot.algorithms.importance.surrogate.SurrogateTable;
import dev.longshot.api.Estimator;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Route;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import java.util.List;
import java.util.Optional;

/**
 * Importance sampling on a Kriging model, corrected by true evaluations. The pilot learns the surrogate where its sign is
 * in doubt, and fits a mixture to it. Replications are unbiased whatever the pilot did.
 *
 * <p>The learning is after B. Echard, N. Gayton and M. Lemaire, "AK-MCS: an active learning reliability method combining
 * Kriging and Monte Carlo simulation", Structural Safety 33(2), 2011. The idea of the correction is that of V. Dubourg, B.
 * Sudret and F. Deheeger, "Metamodel-based importance sampling for structural reliability analysis", Probabilistic
 * Engineering Mechanics 33, 2013.
 */
@AutoService(Estimator.class)
public final class SurrogateSampling implements Estimator {
    private static final Parameter<Integer> BATCH = Parameter.integer(
                    "batch",
                    "The points that the pilot chooses at once, and as many more after each hundred; raise it to keep more threads busy")
            .atLeast(1)
            .atMost(128)
            .orElse(8);
    private static final Parameter<Integer> SCOUTS = Parameter.integer(
                    "scouts",
                    "The far points, and the ordinary ones, that the pilot evaluates to find routes that the surrogate does not expect; unset,"
                            + " two for each input, and at least 16 from four inputs on")
            .atLeast(0)
            .atMost(500)
            .optional();
    private static final Parameter<Integer> MAX_POINTS = Parameter.integer(
                    "max-points",
                    "The evaluations, beside scouts, after which the pilot gives up; unset, 160 and 8 for each input")
            .atLeast(1)
            .atMost(2000)
            .optional();
    private static final Parameter<Integer> PAIRS = Parameter.integer(
                    "pairs", "The pairs of true evaluations in one replication; unset, what suits the precision")
            .atLeast(1)
            .optional();
    private static final Parameter<Settings> FIT = Parameter.table(
                    "fit",
                    "The surrogate and its mixture, as an earlier result gives them; unset, the pilot learns them")
            .optional();
    private static final Parameter<List<Settings>> ROUTES = Parameter.table(
                    "routes", "The description of the routes, as the same result gives it")
            .list()
            .optional();

    /** A lone replication gets at least this many pairs, so that their spread can give its error. */
    private static final double FEWEST_PAIRS_OF_RUN = 32;

    /** A coarser precision than this saves no pairs. */
    private static final double USUAL_ERROR = 0.05;

    @Override
    public String name() {
        return "surrogate";
    }

    @Override
    public String summary() {
        return "Learns a Kriging model from a few evaluations, and corrects its answer by a few more; for costly models";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(BATCH, SCOUTS, MAX_POINTS, PAIRS, FIT, ROUTES);
    }

    @Override
    public Family family() {
        return Family.SURROGATE;
    }

    @Override
    public Optional<String> refusal(Model<?> model) {
        return model.process().isStatic()
                ? Optional.empty()
                : Optional.of("it learns a function of a static model's inputs, and this model has a path");
    }

    @Override
    public <S> Settings plan(Problem<S> problem, Settings given, Pilot<S> pilot) {
        if (pilot.needsTail()) {
            throw new InputException(
                    "run.quantile",
                    "'surrogate' learns only where the event begins, so it has no tail curve to read a quantile from."
                            + " 'importance-sampling' has one, but takes thousands of evaluations.");
        }
        Optional<Settings> fit = given.find(FIT);
        if (fit.isPresent()) {
            Simulator<S> simulator = pilot.simulator(problem.importance());
            return withPairs(given, SurrogateTable.readChecked(fit.get(), problem.model(), simulator), pilot);
        } else if (given.find(ROUTES).isPresent()) {
            throw given.invalid(ROUTES, "describes the routes of a fit, so it needs the fit too");
        }
        SurrogatePilot.Findings findings = SurrogatePilot.run(
                problem,
                pilot,
                new SurrogatePilot.Choices(given.get(BATCH), given.find(SCOUTS), given.find(MAX_POINTS)));
        return withPairs(given, findings.plan(), pilot)
                .with(SCOUTS, findings.scouts())
                .with(MAX_POINTS, findings.maxPoints())
                .with(ROUTES, findings.routes().stream().map(PlanTable::write).toList())
                .with(FIT, SurrogateTable.write(findings.plan()));
    }

    @Override
    public <S> void replicate(Problem<S> problem, Settings settings, Replication<S> replication) {
        SurrogatePlan plan = SurrogateTable.read(settings.get(FIT));
        int pairs = settings.get(PAIRS);
        replication.reportRareDeviation(plan.risk().sizeOfMistake() / pairs);
        replication.share(pairs, (simulator, from, to) -> {
            Correction<S> correction = new Correction<>(problem.model(), plan, simulator, pairs);
            for (int pair = from; pair < to; pair++) {
                correction.countPair();
            }
        });
    }

    @Override
    public List<Route> routes(Settings plan) {
        return plan.find(ROUTES).orElse(List.of()).stream()
                .map(PlanTable::readRoute)
                .toList();
    }

    /** A power of two is dealt evenly among the lineages of a lone replication. */
    private static Settings withPairs(Settings given, SurrogatePlan plan, Pilot<?> pilot) {
        double error = Math.min(USUAL_ERROR, pilot.relativeError());
        double variance = Math.max(FEWEST_PAIRS_OF_RUN, plan.risk().pairsFor(error)) * error * error;
        return given.with(PAIRS, given.find(PAIRS).orElseGet(() -> Integer.highestOneBit(pilot.size(variance, 2))));
    }
}
