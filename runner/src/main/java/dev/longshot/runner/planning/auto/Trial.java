package dev.longshot.runner.planning.auto;

import dev.longshot.runner.planning.Method;
import dev.longshot.runner.statistics.Estimate;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * A short run of one method, whose samples are thrown away.
 *
 * @param method with its importance function planned and its algorithm as it was before the pilot
 * @param steps what its replications took
 * @param work the same, with an allowance for the algorithm's own overhead
 * @param warnings those that it raised, or why it came to nothing
 * @param end how it ended
 */
public record Trial(
        Method method, Estimate estimate, long replications, long steps, double work, List<String> warnings, End end) {
    /** How a trial ended. Journals store these names. */
    public enum End {
        RAN,
        OUT_OF_STEPS,
        STALLED,
        REFUSED,

        /** It ran and lay well above the leader, and following that up was too costly. */
        UNRESOLVED
    }

    /** How a trial stands to another estimate. */
    public enum Verdict {
        /** It is precise enough to check that estimate, and does not differ by more than chance. */
        AGREES,
        HIGHER,
        LOWER,
        /** It found nothing, or too little to tell. */
        UNCLEAR
    }

    /** The one warning that is not about the probability. */
    static final String POOR_QUANTILE = "It is aimed at the threshold, and says little about the quantile.";

    private static final double CONCLUSIVE_ERROR = 0.2;
    private static final int MIN_REPLICATIONS = 5;

    /** A trial lies above another estimate if it is this many times as large. */
    private static final double ABOVE = 1.5;

    /** A trial of a few replications is often that high by chance, so it is followed up only from this ratio on. */
    private static final double WELL_ABOVE = 2;

    /** A trial is refuted if it stays under that ratio by this many standard errors. */
    private static final double REFUTING_ERRORS = 2;

    /** A trial can check a result only if its relative error is below this. */
    private static final double CHECKING_ERROR = 0.5;

    /** Says whether the trial tells anything of the probability and of its own cost. */
    boolean isInformative() {
        return replications >= MIN_REPLICATIONS && !estimate.isZero();
    }

    /** Says whether the trial ran its replications and none reached the event. */
    boolean neverReachedEvent() {
        return replications >= (method.isDirect() ? 1 : MIN_REPLICATIONS) && estimate.isZero();
    }

    /** Says whether the trial is precise enough to trust its method with the run. */
    boolean isConclusive() {
        return isInformative() && estimate.relativeError() < CONCLUSIVE_ERROR && estimate.degreesOfFreedom() >= 6;
    }

    /**
     * Says whether this trial found clearly more than another estimate. Even one hit can: by Markov's inequality, an
     * unbiased estimate is seldom thousands of times the truth.
     */
    boolean contradicts(Estimate other) {
        double excess = estimate.log() - other.log();
        return !other.isZero()
                && (excess > Math.log(3000)
                        || (excess > Math.log(1.25) && isInformative() && other.isFarBelow(estimate)));
    }

    /** Says whether this trial is so much higher than another estimate that it matters which of them is right. */
    boolean liesAbove(Estimate other) {
        return !other.isZero() && estimate.log() - other.log() > Math.log(ABOVE);
    }

    /** Says whether this trial is high enough above another estimate to be followed up. */
    boolean challenges(Estimate other) {
        return liesAbove(other) && (isInformative() || estimate.log() - other.log() > Math.log(WELL_ABOVE));
    }

    /** Says whether this trial is precise enough to rule out that its method finds much more than another estimate. */
    boolean rulesOutMoreThan(Estimate other) {
        double upperLimit = estimate.log() + REFUTING_ERRORS * estimate.relativeError();
        return isInformative() && !liesAbove(other) && upperLimit < other.log() + Math.log(WELL_ABOVE);
    }

    /**
     * Says whether this trial counted plain paths, and would find as many hits at least once in twenty tries if the other
     * estimate were right.
     */
    boolean isLuckyCountBeside(Estimate other) {
        double hits = hits();
        double expected = Math.exp(other.log()) * estimate.paths();
        return method.isDirect()
                && hits > 0.5
                && expected > 0
                && PoissonDistribution.of(expected).survivalProbability((int) Math.round(hits) - 1) > 0.05;
    }

    /** Says whether this trial got far enough to check a result. One that is clearly too low itself checks nothing. */
    boolean checks(Estimate result) {
        return end == End.RAN
                && isInformative()
                && estimate.relativeError() < CHECKING_ERROR
                && !estimate.isFarBelow(result);
    }

    public Verdict verdictOn(Estimate other) {
        if (contradicts(other) || end == End.UNRESOLVED) {
            return Verdict.HIGHER;
        } else if (isInformative() && estimate.isFarBelow(other)) {
            return Verdict.LOWER;
        }
        return checks(other) && !other.isZero() ? Verdict.AGREES : Verdict.UNCLEAR;
    }

    /** Returns this count of plain paths together with a further one. */
    Trial pooledWith(Trial other) {
        long paths = estimate.paths() + other.estimate.paths();
        double hits = hits() + other.hits();
        Estimate pooled =
                new Estimate(Math.log(hits / paths), Math.min(1, 1 / Math.sqrt(hits)), Math.max(0, hits - 1), paths);
        return new Trial(
                method,
                pooled,
                replications + other.replications,
                steps + other.steps,
                work + other.work,
                warnings,
                end);
    }

    /** Returns the number of hits of a count of plain paths. */
    private double hits() {
        return Math.exp(estimate.log()) * estimate.paths();
    }

    Trial withEnd(End other) {
        return new Trial(method, estimate, replications, steps, work, warnings, other);
    }

    /** Returns the relative variance times the work: the work for a relative error of 1. */
    double workNormalizedVariance() {
        return isInformative() ? work * Math.pow(estimate.relativeError(), 2) : Double.POSITIVE_INFINITY;
    }

    /** Returns a work-normalized variance that the true one is unlikely to exceed, since a short trial may be lucky. */
    double cautiousVariance() {
        if (!isInformative()) {
            return Double.POSITIVE_INFINITY;
        }
        double freedom = Math.max(1, estimate.degreesOfFreedom());
        double upperConfidenceFactor =
                freedom / ChiSquaredDistribution.of(freedom).inverseCumulativeProbability(0.05);
        double skewFactor = 1 + 10 * Math.pow(estimate.relativeError(), 2);
        return workNormalizedVariance() * upperConfidenceFactor * skewFactor;
    }

    boolean hasWarnings() {
        return !warnings.isEmpty();
    }

    /** Returns the first warning that the method itself raised about its estimate, if it got as far as one. */
    Optional<String> ownDoubt() {
        return warnings.stream()
                .filter(warning -> !estimate.isZero() && !warning.equals(POOR_QUANTILE))
                .findFirst();
    }

    /**
     * Says whether a trial has measured its variance so well that a longer one would add little.
     *
     * @param errorOfRun the relative error that the run aims at: the longer the run, the more the choice matters
     */
    static boolean isWellMeasured(Estimate estimate, double errorOfRun) {
        double wantedFreedom = Math.max(10, Math.min(40, 0.4 / errorOfRun));
        return estimate.degreesOfFreedom() >= wantedFreedom && estimate.relativeError() < CONCLUSIVE_ERROR;
    }

    /** Tells why a method came to nothing. */
    String setAsideNote() {
        return "'" + label() + "' was set aside" + (steps > 1 ? " after " + steps + " steps. " : ". ")
                + String.join(" ", warnings);
    }

    /** Names the method in messages. */
    public String label() {
        return method.label();
    }
}
