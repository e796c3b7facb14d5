package dev.longshot.runner.planning.auto;

import dev.longshot.api.Settings;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.PlainSampling;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.plugins.PluginChoice;
import dev.longshot.runner.plugins.SeverityImportance;
import dev.longshot.runner.statistics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes up the results of trials. */
final class MadeUpTrials {
    private MadeUpTrials() {}

    /** Returns a trial of 50 replications whose work-normalized variance is the work times the squared error. */
    static TrialEntry ran(String name, double probability, double error, double work, String... warnings) {
        Estimate estimate = new Estimate(Math.log(probability), error, 49, 1000);
        return entry(new Trial(method(name), estimate, 50, (long) work, work, List.of(warnings), Trial.End.RAN));
    }

    /** Returns a trial of one replication of plain sampling. */
    static TrialEntry counted(int hits, long paths) {
        Method plain = method("any").withAlgorithm(new PluginChoice<>(new PlainSampling(), Settings.of("", Map.of())));
        Estimate estimate = new Estimate(Math.log((double) hits / paths), Double.POSITIVE_INFINITY, 0, paths);
        return entry(new Trial(plain, estimate, 1, paths, paths, List.of(), Trial.End.RAN));
    }

    static TrialEntry failed(String name, Trial.End end) {
        return TrialEntry.failed(method(name), end, "It failed.");
    }

    /** Returns a trial whose pilot made a forecast, and left no steps for a replication. */
    static TrialEntry forecastOnly(String name, double forecast) {
        return new TrialEntry(failed(name, Trial.End.RAN).trial(), 0, forecast, 1, 1);
    }

    static Ranking ranking(TrialEntry... entries) {
        return Ranking.EMPTY.with(List.of(entries));
    }

    static List<String> names(List<Method> methods) {
        return methods.stream().map(method -> method.algorithm().name()).toList();
    }

    private static TrialEntry entry(Trial trial) {
        return new TrialEntry(trial, 0, Double.POSITIVE_INFINITY, 1, 1);
    }

    private static Method method(String name) {
        Settings none = Settings.of("", Map.of());
        return new Method(
                new PluginChoice<>(new FixedAnswer(name, 1), none),
                new PluginChoice<>(new SeverityImportance(), none),
                Optional.empty());
    }
}
