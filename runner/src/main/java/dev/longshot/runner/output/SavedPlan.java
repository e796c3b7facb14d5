package dev.longshot.runner.output;

import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.format.FileAccess;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.run.RunResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The experiment file that repeats a run with no trials and no pilot. */
final class SavedPlan {
    static final String BEGINNING = "# A plan saved by Longshot";

    private SavedPlan() {}

    /** Takes the file that the text is meant for, since the paths of a model's own files start from there. */
    static String of(RunResult result, ExperimentDefinition experiment, Setup<?> setup, Path file) {
        ExperimentTables tables = experiment.tables().toRepeat(result.seed()).without(ExperimentTables.RUN, "samples");
        for (String parameter : setup.files().texts().keySet()) {
            String key = "model." + parameter;
            Path source = experiment.locate(
                    key, String.valueOf(result.settings("model").get(parameter)));
            tables = tables.set(key, pathFrom(file, source));
        }
        Map<String, Map<String, Object>> given = tables.byName();
        Map<String, Map<String, Object>> saved = new LinkedHashMap<>();
        saved.put("model", Objects.requireNonNull(given.get("model")));
        saved.put(ExperimentTables.RUN, Objects.requireNonNull(given.get(ExperimentTables.RUN)));
        (absence(result).isPresent() ? given : result.tables()).forEach(saved::putIfAbsent);
        return comments(result) + "\n" + Toml.file(saved);
    }

    /** Says why a run has no plan to save, if it has none. */
    static Optional<String> absence(RunResult result) {
        if (result.isOpposite()) {
            return Optional.of(
                    "The method was planned for the opposite event, so the saved plan has only your own settings.");
        }
        return Double.isNaN(result.cost().pathSteps())
                ? Optional.of("The run ended before it had a plan, so the saved plan has only your own settings.")
                : Optional.empty();
    }

    private static String comments(RunResult result) {
        List<String> lines = new ArrayList<>();
        lines.add(
                absence(result)
                        .orElse(
                                "The method's settings suit this very model. If you change it, delete the tables below [run]."));
        result.warnings().forEach(warning -> lines.add("Its run warned: " + warning));
        return BEGINNING + " " + Catalog.version() + ".\n"
                + lines.stream()
                        .map(line -> "# " + line.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "\n")
                        .collect(Collectors.joining());
    }

    private static String pathFrom(Path file, Path source) {
        try {
            Path folder = Objects.requireNonNull(FileAccess.realPath(file).getParent());
            Path target = source.toRealPath();
            boolean isReachable = Objects.equals(folder.getRoot(), target.getRoot());
            return (isReachable ? folder.relativize(target) : target).toString();
        } catch (IOException problem) {
            throw FileAccess.unwritable(file, problem);
        }
    }
}
