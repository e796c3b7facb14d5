package dev.longshot.runner.authoring.scaffold;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.InputException;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Plugin;
import java.util.Arrays;
import java.util.Locale;

/** What a new project holds. The templates of each kind are in the resource folder of its name. */
public enum ProjectKind {
    PROCESS("model", ModelProvider.class, "Backlog"),
    STATIC("model", ModelProvider.class, "Overload"),
    ESTIMATOR("estimator", Estimator.class, "Stages"),
    IMPORTANCE("importance function", ImportanceProvider.class, "WeightedSum");

    private final String noun;
    private final Class<? extends Plugin> service;
    private final String className;

    ProjectKind(String noun, Class<? extends Plugin> service, String className) {
        this.noun = noun;
        this.service = service;
        this.className = className;
    }

    /** Returns the kind that a user has named. */
    public static ProjectKind named(String word) {
        return Arrays.stream(values())
                .filter(kind -> kind.toString().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--kind", "must be one of " + Arrays.toString(values()) + ", not '" + word + "'."));
    }

    /** Returns what the manual calls such a plugin. */
    public String noun() {
        return noun;
    }

    public Class<? extends Plugin> service() {
        return service;
    }

    String className() {
        return className;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
