package dev.longshot.runner.study.sweep;

import dev.longshot.api.InputException;
import dev.longshot.api.Measure;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.config.SweepAxis;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.planning.auto.Shortlist;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.run.Run;
import dev.longshot.runner.run.RunProgress;
import dev.longshot.runner.run.RunStart;
import dev.longshot.runner.run.journal.SweepJournal;
import dev.longshot.runner.study.QuantileSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Runs the points of one sweep in turn. They share the plugins and the journal, and each has a seed of its own. */
public final class PointRunner implements AutoCloseable {
    private final ExperimentDefinition experiment;
    private final Catalog catalog;
    private final BiConsumer<String, RunProgress> listener;
    private final Optional<SweepJournal> journal;
    private final long seed;

    /** Takes a listener, which is told now and then of the point's name and how far it has come. */
    public PointRunner(ExperimentDefinition experiment, Catalog catalog, BiConsumer<String, RunProgress> listener) {
        RunOptions options = experiment.options();
        ExperimentDefinition bare = experiment;
        for (String key : RunOptions.OUTPUT_KEYS) {
            bare = bare.withoutRunKey(key);
        }
        this.experiment = bare;
        this.catalog = catalog;
        this.listener = listener;
        this.journal = options.journal().map(file -> SweepJournal.open(file, options));
        this.seed = journal.map(SweepJournal::seed).orElseGet(() -> RandomStream.rootSeed(options));
    }

    /** Refuses a journal of another experiment before any point is added to it. */
    public void checkJournal() {
        journal.ifPresent(open -> open.firstSettings().ifPresent(settings -> {
            try {
                Setup.use(at(settings), catalog, setup -> {
                    open.ofPoint(nameOf(settings), settings, setup, seed).close();
                    return true;
                });
            } catch (InputException unfit) {
                throw open.hasRefused()
                        ? unfit
                        : new InputException(
                                "run.journal",
                                "its first point, " + nameOf(settings) + ", cannot be set up now: "
                                        + unfit.getMessage());
            }
        }));
    }

    long seed() {
        return seed;
    }

    RunOptions options() {
        return experiment.options();
    }

    /** Refuses keys that overlap, and notes one that is new to a table which takes any name. */
    List<String> checkKeys(List<String> keys) {
        for (String key : keys) {
            List<String> others = new ArrayList<>(keys);
            others.remove(key);
            SweepAxis.requireNoneReplaced(key, others);
        }
        return keys.stream()
                .flatMap(key -> experiment.tables().newKeyNote(key).stream())
                .toList();
    }

    /** Builds the model of a point without running it, and returns what it measures; nothing if it is refused. */
    Optional<Measure> measureAt(Map<String, Object> settings) {
        try {
            return Optional.of(
                    Setup.use(at(settings), catalog, setup -> setup.model().measure()));
        } catch (InputException | FailureException refusal) {
            return Optional.empty();
        }
    }

    /** Runs one point, unless the thread has been interrupted. Its failure is part of what is returned. */
    SweepPoint run(Map<String, Object> settings, Shortlist shortlist) {
        if (Thread.currentThread().isInterrupted()) {
            return new SweepPoint(settings, Optional.empty(), Optional.empty());
        }
        String name = nameOf(settings);
        try {

            return SweepPoint.of(
                    settings,
                    Setup.use(
                            at(settings),
                            catalog,
                            setup -> Run.execute(
                                    setup,
                                    Goal.of(setup.options()),
                                    new RunStart(
                                            ownSeed ->
                                                    journal.map(open -> open.ofPoint(name, settings, setup, ownSeed)),
                                            shortlist),
                                    new QuantileSearch(),
                                    progress -> listener.accept(name, progress))));
        } catch (InputException | FailureException error) {
            if (journal.filter(SweepJournal::hasRefused).isPresent()) {
                throw error;
            }
            return new SweepPoint(settings, Optional.empty(), Optional.of(error));
        } catch (RuntimeException unforeseen) {
            return new SweepPoint(
                    settings,
                    Optional.empty(),
                    Optional.of(new FailureException("the run failed: " + unforeseen, unforeseen)));
        }
    }

    /** If every point is bad input, the mistake is in the file or the command, and no table is worth showing. */
    static void requireAnyValid(List<SweepPoint> points) {
        if (points.stream().allMatch(point -> point.error().orElse(null) instanceof InputException)) {
            throw points.get(0).error().orElseThrow();
        }
    }

    @Override
    public void close() {
        journal.ifPresent(SweepJournal::close);
    }

    /** Another plugin's name drops the parameters in the file, but must keep those that the user has set. */
    private ExperimentDefinition at(Map<String, Object> settings) {
        Map<String, Object> changes = new LinkedHashMap<>();
        for (String key : experiment.userKeys()) {
            if (!key.startsWith(ExperimentTables.RUN + ".")) {
                experiment.tables().find(key).ifPresent(value -> changes.put(key, value));
            }
        }
        changes.put("run.seed", RandomStream.pointSeed(seed, nameOf(settings)));
        changes.putAll(settings);
        return experiment.setAll(changes);
    }

    /** Seeds and journals depend on this spelling, so it never changes. */
    private static String nameOf(Map<String, Object> settings) {
        return new TreeMap<>(settings)
                .entrySet().stream()
                        .map(setting -> setting.getKey() + " = " + Toml.inline(setting.getValue()))
                        .collect(Collectors.joining(", "));
    }
}
