package dev.longshot.runner.planning;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.runner.plugins.PluginChoice;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks that the parts of an experiment fit its model, as far as that can be told without running it. */
final class SetupChecks {
    private SetupChecks() {}

    static void check(Setup<?> setup) {
        Model<?> model = setup.model();
        if (setup.costlyCall().isPresent() && !model.process().isStatic()) {
            throw new IllegalStateException("only a static process can implement CostlyCall");
        }
        setup.importance()
                .ifPresent(choice -> throwIfRefused(
                        setup, "importance", choice, choice.plugin().refusal(model), setup.importanceFunctions()));
        setup.algorithm()
                .ifPresent(choice -> throwIfRefused(
                        setup, "algorithm", choice, choice.plugin().refusal(model), setup.algorithms()));
        setup.shaking().ifPresent(setup::build);
        List<String> observables = model.process().observables();
        for (String name : setup.options().conditional()) {
            if (!observables.contains(name)) {
                throw new InputException(
                        "run.conditional",
                        "the model has no observable '" + name + "'. " + InputException.suggest(name, observables));
            }
        }
    }

    private static void throwIfRefused(
            Setup<?> setup,
            String table,
            PluginChoice<?> choice,
            Optional<String> reason,
            List<? extends PluginChoice<?>> others) {
        if (reason.isPresent()) {
            throw new InputException(
                    table + ".name",
                    "'" + choice.name() + "' cannot serve the model '"
                            + setup.modelChoice().name() + "': " + reason.get()
                            + ". These can: "
                            + others.stream().map(PluginChoice::name).collect(Collectors.joining(", ")) + ".");
        }
    }
}
