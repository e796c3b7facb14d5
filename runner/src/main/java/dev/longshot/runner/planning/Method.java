package dev.longshot.runner.planning;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.plugins.PluginChoice;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** An algorithm, with the importance function and the shaking that it uses. Once it is planned, no setting is unset. */
public record Method(
        PluginChoice<Estimator> algorithm,
        PluginChoice<ImportanceProvider> importance,
        Optional<PluginChoice<ShakingProvider>> shaking) {
    public Estimator.Family family() {
        return algorithm.plugin().family();
    }

    /** Names the method in messages. */
    public String label() {
        return algorithm.name() + (family() == Estimator.Family.SPLITTING ? " with " + importance.name() : "");
    }

    /** Says whether the algorithm samples exact laws, so that nothing can mislead it. */
    public boolean isDirect() {
        return family() == Estimator.Family.DIRECT;
    }

    public boolean isSurrogate() {
        return family() == Estimator.Family.SURROGATE;
    }

    public boolean isExploration() {
        return family() == Estimator.Family.EXPLORATION;
    }

    /** Says whether the algorithm moves a model's draws toward the event, and so needs small moves to have small effects. */
    public boolean steersDraws() {
        return family() == Estimator.Family.SHAKING
                || family() == Estimator.Family.IMPORTANCE_SAMPLING
                || isSurrogate();
    }

    /** Says whether the algorithm follows an importance function. */
    public boolean usesImportance() {
        return usesImportance(family());
    }

    static boolean usesImportance(Estimator.Family family) {
        return family != Estimator.Family.DIRECT
                && family != Estimator.Family.SURROGATE
                && family != Estimator.Family.EXPLORATION;
    }

    public Method withAlgorithm(PluginChoice<Estimator> other) {
        return new Method(other, importance, shaking);
    }

    public Method withImportance(PluginChoice<ImportanceProvider> other) {
        return new Method(algorithm, other, shaking);
    }

    /** Returns the tables that choose this method in a file. */
    public Map<String, Map<String, Object>> toTables() {
        Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
        if (usesImportance()) {
            tables.put("importance", importance.toTable());
        }
        shaking.ifPresent(choice -> tables.put("shaking", choice.toTable()));
        tables.put("algorithm", algorithm.toTable());
        return tables;
    }
}
