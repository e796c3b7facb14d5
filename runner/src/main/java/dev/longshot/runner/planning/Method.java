package dev.longshot.runner.planning;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.catalog.Choice;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** An algorithm with its aids. Once planned, no setting in it is left to a pilot. */
public record Method(
        Choice<Estimator> algorithm, Choice<ImportanceProvider> importance, Optional<Choice<ShakingProvider>> shaking) {
    public Estimator.Family family() {
        return algorithm.plugin().family();
    }

    public Method withAlgorithm(Choice<Estimator> other) {
        return new Method(other, importance, shaking);
    }

    public Method withImportance(Choice<ImportanceProvider> other) {
        return new Method(algorithm, other, shaking);
    }

    /** Returns the tables that choose this method in a file. */
    public Map<String, Map<String, Object>> toTables() {
        Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
        if (family() != Estimator.Family.DIRECT) {
            tables.put("importance", importance.toTable());
        }
        shaking.ifPresent(choice -> tables.put("shaking", choice.toTable()));
        tables.put("algorithm", algorithm.toTable());
        return tables;
    }
}
