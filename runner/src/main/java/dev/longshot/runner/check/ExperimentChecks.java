package dev.longshot.runner.check;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Settings;
import dev.longshot.api.StalledException;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.catalog.Choice;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.engine.Workers;
import dev.longshot.runner.execution.Request;
import dev.longshot.runner.planning.Context;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.LivePilot;
import dev.longshot.runner.planning.Planner;
import dev.longshot.runner.planning.Setup;
import java.util.List;
import java.util.Optional;

/** Checks the model of an experiment, and its importance function and shaking if it names them. */
public final class ExperimentChecks {
    private ExperimentChecks() {}

    /** Runs the checks with the experiment's seed, or else with this one. */
    public static List<Verdict> run(Experiment experiment, long defaultSeed) {
        Request request = (Request) experiment;
        return request.withSetup(setup -> run(
                setup,
                request.document().table("shaking"),
                setup.options().seed().orElse(defaultSeed)));
    }

    private static <S> List<Verdict> run(Setup<S> setup, Optional<Settings> shaking, long seed) {
        Model<S> model = setup.model();
        Choice<ModelProvider> provider = setup.modelChoice();
        Checklist list = new Checklist(
                ModelChecks.run(model, model.importance(), setup.options().pathLimit(), seed));
        ProviderChecks.addRebuilding(list, model, () -> provider.plugin().create(provider.settings()), seed);
        setup.importance()
                .ifPresent(guide -> list.add("the importance function is sound", () -> isSound(setup, guide, seed)));
        shaking.ifPresent(
                table -> ShakingChecks.addTo(list, model, setup.catalog().shaking(model, table), seed));
        return list.verdicts();
    }

    /** The model has passed by now, so whatever fails with this guide is the guide's fault. */
    private static <S> String isSound(Setup<S> setup, Choice<ImportanceProvider> guide, long seed) {
        ImportanceFunction<S> importance = guide.plugin().create(setup.model(), plan(setup, guide, seed));
        for (Verdict verdict :
                ModelChecks.run(setup.model(), importance, setup.options().pathLimit(), seed)) {
            if (verdict.failed()) {
                throw Objection.failure(verdict.detail());
            }
        }
        return "the model passed again with '" + guide.name() + "'";
    }

    private static <S> Settings plan(Setup<S> setup, Choice<ImportanceProvider> guide, long seed) {
        try (Workers workers = new Workers(1)) {
            Goal goal = Goal.of(setup.options());
            Context<S> context = new Context<>(setup, new Guard(), workers, seed, goal.stepLimit());
            return LivePilot.plan(context, Planner.terms(context, goal, 0), guide)
                    .settings();
        } catch (StalledException | Stopped unplanned) {
            throw Objection.skip("its pilot did not finish");
        }
    }
}
