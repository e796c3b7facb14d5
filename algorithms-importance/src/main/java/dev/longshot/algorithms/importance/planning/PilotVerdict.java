package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.fitting.AdaptiveMixture;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.routes.FoundRoute;
import dev.longshot.algorithms.importance.search.HitReduction;
import dev.longshot.algorithms.importance.search.RouteSearch;
import dev.longshot.algorithms.importance.search.SubsetPilot;
import dev.longshot.algorithms.importance.space.InputNames;
import dev.longshot.algorithms.importance.space.LimitState;
import dev.longshot.api.StalledException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Judges whether a mixture can be trusted. No statistic of the weights shows a missing route, so it also holds the
 * mixture against the pilot's subset simulations, which can miss a route but not invent one.
 */
final class PilotVerdict {
    /** Above this relative variance of a sample, the weights are too skewed for their error to be believed. */
    private static final double MAX_VARIANCE = 100;

    /** Fresh hits are covered if all but this share of them is. */
    private static final double UNCOVERED_SHARE = 0.1;

    private static final double MINOR_SHARE = 0.02;
    /** A route that is not measured may still have had about this many hits. It matters if they could be the second share. */
    private static final double UNNOTICED_HITS = 8;

    private static final double MATERIAL_SHARE = 0.2;

    private static final double LEAST_DISCOUNT = 1e-4;

    /** A few fresh hits may be very heavy, and count as no more than this many times the probability. */
    private static final double HEAVIEST_COUNTED = 2000;

    /** A doubtful mixture is used if routes that the severity does not lead to carry more than this share. */
    private static final double UNSEEN_SHARE = 0.05;

    /** Inputs on which the model fails are ignored up to this share of the probability. */
    private static final double LOG_IGNORED_FAILURES = Math.log(1e-4);

    /** Two estimates differ if their logarithms lie this many standard errors apart, and a factor of 2 besides. */
    private static final double DIFFERING_ERRORS = 3;

    private final LimitState limitState;
    private final AdaptiveMixture mixture;
    private final RouteSearch search;
    private final Refinement refinement;
    private final InputNames names;
    private final PilotEffort effort;
    private final List<SubsetPilot.Outcome> subsets = new ArrayList<>();

    /** The weights, over the probability, of the fresh hits since the last failed test. */
    private final List<Double> freshWeights = new ArrayList<>();

    PilotVerdict(
            LimitState limitState,
            AdaptiveMixture mixture,
            RouteSearch search,
            Refinement refinement,
            InputNames names,
            PilotEffort effort) {
        this.search = search;
        this.effort = effort;
        this.limitState = limitState;
        this.mixture = mixture;
        this.refinement = refinement;
        this.names = names;
    }

    void addEstimate(SubsetPilot.Outcome subset) {
        if (!subset.hits().isEmpty()) {
            subsets.add(subset);
        }
    }

    boolean hasSubsetEstimate() {
        return !subsets.isEmpty();
    }

    /** Says whether the last round has measured a variance that is low enough to be believed. */
    boolean hasEvenWeights() {
        Refinement.Measurement last = refinement.last();
        return last.effectiveSize() >= 0.75 * Refinement.TRUSTED_SIZE
                && last.variance() <= MAX_VARIANCE * mixture.varianceAllowance();
    }

    /** Says whether nearly all of some fresh typical hits have an ordinary weight, and notes their weights if so. */
    boolean covers(List<double[]> typicalHits) {
        Mixture whole = mixture.mixture();
        List<SparseVector> centres = mixture.centres();
        double[] shares = routeShares();
        double[] weights = typicalHits.stream()
                .mapToDouble(hit -> {
                    double share = shares[FoundRoute.nearest(centres, hit)];
                    // A search that has taken a minor route meets its hits far more often than sampling does.
                    double discount = Math.max(LEAST_DISCOUNT, share < MINOR_SHARE ? share : 1);
                    return discount * Math.exp(-whole.logRatio(hit) - mixture.logProbability());
                })
                .toArray();
        long heavy = Arrays.stream(weights)
                .filter(weight -> weight > mixture.heaviestCovered())
                .count();
        if (heavy > UNCOVERED_SHARE * weights.length) {
            freshWeights.clear();
            return false;
        }
        Arrays.stream(weights).forEach(weight -> freshWeights.add(Math.min(HEAVIEST_COUNTED, weight)));
        return true;
    }

    /**
     * Returns the relative variance of a sample. The mean weight of typical hits is its second moment, and shows heavy
     * weights that the samples themselves have not met.
     */
    double variance() {
        double ofFreshHits =
                freshWeights.stream().mapToDouble(Double::doubleValue).average().orElse(0) - 1;
        return Math.max(refinement.last().variance(), ofFreshHits);
    }

    /**
     * Returns the warning that every replication should raise, if any. A doubtful mixture is still used if it has found
     * more than following the severity does, since shaking would then be wrong without knowing it.
     *
     * @throws StalledException if the mixture is doubtful, and shaking is likely to do better
     */
    Optional<String> judge(boolean coversFreshHits, boolean isSearchComplete) {
        Optional<String> failure = failingInputs()
                .or(() -> poorFit(coversFreshHits)
                        .map(reason ->
                                effort.isLimited(limitState) ? reason + " The step limit may be the cause." : reason));
        if (failure.isEmpty()) {
            return isSearchComplete
                    ? Optional.empty()
                    : Optional.of("The pilot's steps ended before its search for routes did, so the estimate may be too"
                            + " low. " + (effort.isLimited(limitState) ? "Allow more steps" : "Raise 'scouts'")
                            + ", or see whether 'longshot compare' agrees.");
        } else if ((!search.isFull() || isFarAboveSubsets()) && hasHiddenRoutes()) {
            return Optional.of(failure.get()
                    + " The estimate may be too low, but has a route that the severity does not lead to.");
        }
        throw new StalledException(failure.get() + " Try 'subset', or leave the choice to auto.");
    }

    private Optional<String> poorFit(boolean coversFreshHits) {
        if (search.isFull()) {
            return Optional.of("No mixture covered the event: it has more routes than a mixture can hold.");
        } else if (!hasEvenWeights()) {
            return Optional.of("No mixture fitted the event: a few of the pilot's samples carried all the weight.");
        } else if (!coversFreshHits || isBelowSubsets()) {
            return Optional.of("No mixture covered the event: a subset simulation kept finding hits outside it.");
        } else if (refinement.starvedRoutes().stream().anyMatch(this::mayMatter)) {
            return Optional.of("No mixture fitted one of the routes to the event.");
        }
        return Optional.empty();
    }

    /** A route with a design point is at most as likely as its region, times the share of its samples that may have hit unnoticed. */
    private boolean mayMatter(AdaptiveMixture.RouteState starved) {
        double logUnnoticed =
                Math.log(UNNOTICED_HITS / (starved.share() * refinement.last().samples()));
        return starved.route()
                .designPoint()
                .map(found ->
                        found.logProbability() + logUnnoticed > mixture.logProbability() + Math.log(MATERIAL_SHARE))
                .orElse(starved.logEstimate() > mixture.logProbability() + Math.log(1e-6));
    }

    private boolean hasHiddenRoutes() {
        List<AdaptiveMixture.RouteState> states = mixture.states();
        HiddenRoutes hidden = new HiddenRoutes(
                states.stream().map(AdaptiveMixture.RouteState::route).toList(),
                subsets.stream().flatMap(subset -> subset.hits().stream()).toList(),
                subsets.stream()
                        .mapToDouble(SubsetPilot.Outcome::logProbability)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY));
        boolean areSharesKnown = refinement.last().effectiveSize() >= 3;
        IntPredicate isUnmeasured =
                route -> !areSharesKnown || !states.get(route).isMeasured();
        return hidden.shareOfRegions(isUnmeasured, mixture.logProbability()) > UNSEEN_SHARE
                || (areSharesKnown && hidden.share(routeShares()) > UNSEEN_SHARE);
    }

    private double[] routeShares() {
        return Vectors.proportions(mixture.states().stream()
                .mapToDouble(AdaptiveMixture.RouteState::logEstimate)
                .toArray());
    }

    /** A full mixture is slow, and is kept only where shaking would miss most of the event. */
    private boolean isFarAboveSubsets() {
        return refinement.last().effectiveSize() >= Refinement.TRUSTED_SIZE
                && subsets.stream()
                        .allMatch(subset -> refinement.last().logProbability() - subset.logProbability()
                                > Math.log(2) + DIFFERING_ERRORS * Math.sqrt(subset.variance()));
    }

    boolean isBelowSubsets() {
        if (subsets.isEmpty()) {
            return false;
        }
        double mean = subsets.stream()
                        .mapToDouble(SubsetPilot.Outcome::logProbability)
                        .sum()
                / subsets.size();
        double error = Math.sqrt(subsets.stream()
                        .mapToDouble(SubsetPilot.Outcome::variance)
                        .sum())
                / subsets.size();
        return mean - refinement.last().logProbability() > Math.log(2) + DIFFERING_ERRORS * error;
    }

    /** Says where the model fails, if that is likely enough to matter beside the event. */
    private Optional<String> failingInputs() {
        return limitState.nearestFailure().flatMap(failure -> {
            SparseVector point = SparseVector.of(
                    new HitReduction(limitState, tried -> Double.isNaN(limitState.margin(tried))).reduce(failure));
            double logProbability = IntStream.range(0, point.size())
                    .mapToDouble(k -> StandardNormal.logTail(Math.abs(point.valueAt(k))))
                    .sum();
            if (Math.max(logProbability, refinement.logFailingProbability())
                    < mixture.logProbability() + LOG_IGNORED_FAILURES) {
                return Optional.empty();
            }
            String inputs = IntStream.range(0, Math.min(5, point.size()))
                    .mapToObj(k ->
                            String.format(Locale.ROOT, "%s at %+.1f", names.of(point.indexAt(k)), point.valueAt(k)))
                    .collect(Collectors.joining(", "));
            return Optional.of("The model fails on inputs that are not negligible beside the event"
                    + (inputs.isEmpty() ? "." : ": " + inputs + " standard deviations."));
        });
    }
}
