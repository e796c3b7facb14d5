package dev.longshot.runner.output;

import dev.longshot.api.InputException;
import dev.longshot.api.Settings;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.config.format.FileAccess;
import dev.longshot.runner.engine.LockedFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides what an output may overwrite. Someone else may have written the experiment file, so a path in it may lead only
 * to a new file or to an earlier output of the same kind. A path that the user sets may lead to other files too, but
 * never to an output of another kind.
 */
final class OverwriteGuard {
    /** Enough for the heading of samples with very many observables. */
    private static final int MAX_BYTES_INSPECTED = 1 << 20;

    /** A shell may have sent these to a file, which is then an output too. */
    private static final List<String> STANDARD_STREAMS = List.of("/dev/stdout", "/dev/stderr");

    private final ExperimentDefinition experiment;
    private final RunOptions options;

    OverwriteGuard(ExperimentDefinition experiment, RunOptions options) {
        this.experiment = experiment;
        this.options = options;
    }

    /** Throws an {@link InputException} unless this output may be written to the file, as things are now. */
    void check(OutputKind kind, Path file) {
        // A journal is written in place, so its folder need not be writable.
        if (kind != OutputKind.JOURNAL || !Files.isRegularFile(file)) {
            FileAccess.requireWritable(file);
        }
        if (otherFiles(kind).stream().anyMatch(other -> FileAccess.isSame(file, other))) {
            throw new InputException(
                    file.toString(),
                    "the experiment, the files of its model, its output files and its printed output each need a file of their own.");
        }
        boolean isSetByUser = experiment.isSetByUser("run." + kind.key());
        try {
            // The journal makes its own check of a file that the user names, once it holds the lock.
            if (kind == OutputKind.JOURNAL && isSetByUser) {
                return;
            }
            Optional<OutputKind> found = Files.exists(file) ? kindOf(file) : Optional.empty();
            if (found.isPresent() && found.get() != kind) {
                throw new InputException(
                        file.toString(),
                        "is a " + found.get().key() + " file, which --" + kind.key()
                                + " never replaces. Name another file, or remove this one.");
            }
            if (!isSetByUser && found.isEmpty() && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw notOfKind(file, kind);
            }
        } catch (IOException problem) {
            throw FileAccess.unwritable(file, problem);
        }
    }

    private List<Path> otherFiles(OutputKind kind) {
        List<Path> others = new ArrayList<>();
        if (!experiment.source().isEmpty()) {
            others.add(Path.of(experiment.source()));
        }
        // No plugin is loaded yet to say which of the model's settings are files, so any text may be one.
        experiment.tables().table("model").map(Settings::asMap).orElse(Map.of()).forEach((key, value) -> {
            if (value instanceof String text && !key.equals("name")) {
                inputFile("model." + key, text).ifPresent(others::add);
            }
        });
        for (OutputKind other : OutputKind.values()) {
            if (other != kind) {
                other.path(options).ifPresent(others::add);
            }
        }
        STANDARD_STREAMS.stream().map(Path::of).filter(Files::isRegularFile).forEach(others::add);
        return others;
    }

    private Optional<Path> inputFile(String key, String text) {
        try {
            return Optional.of(experiment.locate(key, text)).filter(Files::isRegularFile);
        } catch (InputException notAPath) {
            return Optional.empty();
        }
    }

    /** A journal that has only just been made is empty, and shows by its lock. */
    private static Optional<OutputKind> kindOf(Path file) throws IOException {
        if (Files.size(file) == 0) {
            return LockedFiles.isLocked(file) ? Optional.of(OutputKind.JOURNAL) : Optional.empty();
        }
        String beginning = beginning(file);
        return Arrays.stream(OutputKind.values())
                .filter(kind -> kind.recognizes(beginning))
                .findFirst();
    }

    private static String beginning(Path file) throws IOException {
        return new String(LockedFiles.read(file, MAX_BYTES_INSPECTED), StandardCharsets.ISO_8859_1);
    }

    private static InputException notOfKind(Path file, OutputKind kind) {
        String key = kind.key();
        return new InputException(
                file.toString(),
                "is not a Longshot " + key + " file, so run." + key + " in an experiment file may not overwrite it."
                        + (kind == OutputKind.JOURNAL
                                ? " Name another file, or give the path with --journal if the file is empty."
                                : " Name another file, or give the path with --" + key + " to replace it."));
    }
}
