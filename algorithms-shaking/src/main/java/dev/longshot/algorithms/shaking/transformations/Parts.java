package dev.longshot.algorithms.shaking.transformations;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import java.util.List;
import java.util.function.Function;

/** Reads the settings that name other things: the model's groups of draws, and the shaking inside a combinator. */
final class Parts {
    static final Parameter<Settings> OF = Parameter.table(
                    "of", "The shaking to apply, as a table of its name and parameters; unset, the general one")
            .optional();

    private Parts() {}

    static Shaking inner(Settings settings, Function<Settings, Shaking> others) {
        return settings.find(OF).map(others).orElseGet(GeneralShaking::new);
    }

    static int group(Model<?> model, String name, Settings settings, Parameter<?> parameter) {
        List<String> groups = model.process().groups();
        if (!groups.contains(name)) {
            throw settings.invalid(
                    parameter,
                    groups.isEmpty()
                            ? "this model names no groups of draws"
                            : "the model has no group of draws '" + name + "'. "
                                    + InputException.suggest(name, groups));
        }
        return groups.indexOf(name);
    }
}
