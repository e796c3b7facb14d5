package dev.longshot.runner.planning.auto;

import dev.longshot.api.Estimator;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.statistics.Estimate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the trials of {@link Auto} on one problem say about a nearly equal one: which algorithms were slower than others of
 * their family. No estimate, level or route is carried over, and each family still checks the others.
 *
 * @param leftOut the names of those algorithms
 */
public record Shortlist(Set<String> leftOut) {
    /** It leaves nothing out. */
    public static final Shortlist NONE = new Shortlist(Set.of());

    /** Short trials rank roughly, so the second best of a family stays in too. */
    private static final int KEPT_OF_FAMILY = 2;

    /** Learns from the trials of a run, and from its estimate. Where they disagree, every method has something to tell. */
    public static Shortlist of(List<Trial> trials, Estimate result) {
        if (!agree(trials, result)) {
            return NONE;
        }
        Set<String> leftOut = new HashSet<>();
        for (Estimator.Family family : List.of(Estimator.Family.SPLITTING, Estimator.Family.SHAKING)) {
            List<Trial> ranked = trials.stream()
                    .filter(trial -> trial.method().family() == family)
                    .sorted(Comparator.comparingDouble(Trial::cautiousVariance))
                    .toList();
            if (ranked.stream().anyMatch(Trial::isInformative)) {
                ranked.stream()
                        .map(trial -> trial.method().algorithm().name())
                        .distinct()
                        .skip(KEPT_OF_FAMILY)
                        .forEach(leftOut::add);
            }
        }
        return new Shortlist(Set.copyOf(leftOut));
    }

    boolean admits(Method method) {
        return !leftOut.contains(method.algorithm().name());
    }

    /** Says whether the methods tried have given a clear choice, with no doubt and no disagreement. */
    static boolean hasSufficed(Ranking ranking) {
        return ranking.leader()
                .map(TrialEntry::trial)
                .filter(leader ->
                        leader.isConclusive() && !leader.hasWarnings() && agree(ranking.trials(), leader.estimate()))
                .isPresent();
    }

    private static boolean agree(List<Trial> trials, Estimate estimate) {
        return trials.stream()
                .allMatch(trial -> trial.verdictOn(estimate) != Trial.Verdict.HIGHER
                        && trial.verdictOn(estimate) != Trial.Verdict.LOWER);
    }
}
