package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.Pilot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Learns a law for one goal by the multilevel cross-entropy method. Each round draws paths, raises the level as far as
 * enough of them get, and fits the next law to those that do.
 *
 * <p>R. Y. Rubinstein, "The cross-entropy method for combinatorial and continuous optimization", Methodology and
 * Computing in Applied Probability 1 (2), 127-190, 1999. For the rates of a chain: B. J. Daigle, M. K. Roh, D. T.
 * Gillespie and L. R. Petzold, "Automated estimation of rare event probabilities in biochemical systems", The Journal of
 * Chemical Physics 134, 044110, 2011.
 */
final class CrossEntropy<S> {
    /** A level needs this many effective paths. */
    static final double MIN_EFFECTIVE = 50;

    private static final double EVENT = Double.POSITIVE_INFINITY;
    private static final int FIRST_PATHS = 500;
    private static final int MAX_PATHS = 50_000;

    /** A round keeps its paths in memory, so it has about this many jumps at most. */
    private static final double MAX_JUMPS_OF_ROUND = 2e6;

    /** The share of the pilot's budget that one part of a round may take. */
    private static final double MAX_COST_OF_PART = 0.04;

    /** A chain with very many transitions gets fewer bands, so that a law has about this many cells at most. */
    private static final int MAX_CELLS = 1_500_000;

    /** The laws of this many levels are kept, so that the earlier ones can cover a route that the last has forgotten. */
    private static final int KEPT_LAWS = 4;

    private static final int MAX_ROUNDS_WITHOUT_GAIN = 7;
    private static final int MAX_LEVELS_TRIED = 100;

    /** At the goal it takes this many more rounds, and twice as many while under this share of the hits are effective. */
    private static final int FINAL_ROUNDS = 2;

    private static final double EVEN_SHARE = 0.15;

    /** The last law is fitted to this many effective paths. */
    private static final double FINAL_EFFECTIVE = 400;

    private static final double FINAL_EFFECTIVE_OF_BRANCH = 100;

    /** A path of a lower weight, on the scale of {@link LevelWeights#temperedTo}, is not worth fitting to. */
    private static final double MIN_WEIGHT = 1e-3;

    private static final double FIRST_PATH_LENGTH = 10;
    private static final double LOG_COMMON = Math.log(0.3);

    /** A leap shows in the score at once, so the other laws learn it even if it is much rarer. */
    private static final double LOG_COMMON_LEAP = Math.log(1e-4);

    /**
     * What was learned for a goal.
     *
     * @param laws the last that was fitted at each of the last few levels, in rising order
     * @param last the weights at the last level; none if the goal needs no law
     * @param effectiveHits the effective paths of the last round, if its level was the goal; else 0
     */
    record Learned(List<RateLaw> laws, Optional<LevelWeights> last, double effectiveHits) {
        double logProbability() {
            return last.map(LevelWeights::logProbability).orElse(Double.NEGATIVE_INFINITY);
        }

        boolean isSurelyBelow(double logProbability) {
            return last.map(weights -> weights.isSurelyBelow(logProbability)).orElse(true);
        }
    }

    private final Goals<S> goals;
    private final int goal;
    private final BitSet wanted = new BitSet();
    private final PilotPaths<S> runner;
    private final Pilot<S> pilot;
    private final SortedMap<Double, RateLaw> laws = new TreeMap<>();

    CrossEntropy(Goals<S> goals, int goal, PilotPaths<S> runner, Pilot<S> pilot) {
        this.goals = goals;
        this.goal = goal;
        this.runner = runner;
        this.pilot = pilot;
        wanted.set(goal);
    }

    /**
     * Learns until the law is good, or it stalls.
     *
     * @param maxSpent the share of the pilot's budget at which it stops
     * @param logNegligible it also stops at a level that is less likely than this
     */
    Learned learn(double maxSpent, double logNegligible) {
        RateLaw law = RateLaw.plain(goal, goals.chain().transitionCount(), new double[0], FIRST_PATH_LENGTH);
        double finalEffective = goal == Goals.WHOLE_EVENT ? FINAL_EFFECTIVE : FINAL_EFFECTIVE_OF_BRANCH;
        double level = Double.NEGATIVE_INFINITY;
        int count = FIRST_PATHS;
        for (int roundsWithoutGain = 0; ; ) {
            List<TrainingPath> paths = draw(law, count);
            if (laws.isEmpty() && goals.isTrigger(goal) && isCommon(paths)) {
                return new Learned(List.of(), Optional.empty(), 0);
            }
            double next = nextLevel(paths, level);
            LevelWeights weights = new LevelWeights(paths, next);
            if (weights.count() > 0) {
                law = fit(law, paths, next, weights.temperedTo(MIN_EFFECTIVE));
                laws.put(next, law);
                if (laws.size() > KEPT_LAWS) {
                    laws.remove(laws.firstKey());
                }
                report(next, weights);
            }
            roundsWithoutGain = next > level ? 0 : roundsWithoutGain + 1;
            level = next;
            double effectiveHits = level == EVENT ? weights.effectiveCount() : 0;
            boolean isEven = effectiveHits >= EVEN_SHARE * weights.count();
            if ((effectiveHits >= finalEffective && roundsWithoutGain >= (isEven ? FINAL_ROUNDS : 2 * FINAL_ROUNDS))
                    || roundsWithoutGain > MAX_ROUNDS_WITHOUT_GAIN
                    || runner.spent() >= maxSpent
                    || weights.isSurelyBelow(logNegligible)) {
                return new Learned(List.copyOf(laws.values()), Optional.of(weights), effectiveHits);
            }
            if (roundsWithoutGain > 0 && effectiveHits < finalEffective) {
                count = (int) Math.min(2.0 * count, Math.min(MAX_PATHS, MAX_JUMPS_OF_ROUND / law.pathLength()));
            }
        }
    }

    /** Draws this many paths, or fewer if they are so long that they would fill the memory or outlast the budget. */
    private List<TrainingPath> draw(RateLaw law, int count) {
        double jumpsOfRound = Math.min(MAX_JUMPS_OF_ROUND, pilot.stepBudget() / 8.0);
        return runner
                .inParts(Math.max(count, FIRST_PATHS), wanted, (sojourn, simulator, from, to) -> {
                    long maxJumps = 1 + (long) (jumpsOfRound * (to - from) / Math.max(count, FIRST_PATHS));
                    List<TrainingPath> paths = new ArrayList<>();
                    while (paths.size() < to - from
                            && simulator.steps() < maxJumps
                            && runner.costOf(sojourn, simulator) < MAX_COST_OF_PART) {
                        paths.add(new TrainingPath(goals, law, sojourn, simulator, maxJumps));
                    }
                    return paths;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** A trigger that plain paths often meet needs no law of its own, since the other laws have seen what follows it. */
    private boolean isCommon(List<TrainingPath> paths) {
        return new LevelWeights(paths, Goals.TRIGGERED).logProbability()
                > (goals.isLeap(goal) ? LOG_COMMON_LEAP : LOG_COMMON);
    }

    /** Climbs the scores at which paths have set records, while enough effective paths reach them. */
    private static double nextLevel(List<TrainingPath> paths, double level) {
        double[] records = paths.stream()
                .flatMapToDouble(TrainingPath::records)
                .filter(score -> score > level)
                .distinct()
                .sorted()
                .toArray();
        double reached = level;
        for (double score : evenlyAmong(records, MAX_LEVELS_TRIED)) {
            LevelWeights weights = new LevelWeights(paths, score);
            // Uneven weights just above a level that is well learned are the sign of a new route, which needs fitting.
            boolean isNewRoute = reached == level
                    && weights.count() >= MIN_EFFECTIVE
                    && new LevelWeights(paths, level).effectiveCount() >= MIN_EFFECTIVE;
            if (weights.effectiveCount() < MIN_EFFECTIVE) {
                return isNewRoute ? score : reached;
            }
            reached = score;
        }
        return reached;
    }

    private RateLaw fit(RateLaw drawnBy, List<TrainingPath> paths, double level, double[] weights) {
        int[] elite = IntStream.range(0, paths.size())
                .filter(i -> weights[i] > MIN_WEIGHT)
                .toArray();
        double[] scores = Arrays.stream(elite)
                .mapToObj(paths::get)
                .limit(FIRST_PATHS)
                .flatMapToDouble(path -> path.scoresBefore(level))
                .distinct()
                .sorted()
                .toArray();
        double pathLength =
                paths.stream().mapToInt(TrainingPath::jumps).average().orElseThrow();
        RateLaw law = RateLaw.plain(
                goal, goals.chain().transitionCount(), cutsAmong(scores), Math.max(1, Math.rint(pathLength)));
        List<RateFit> parts = runner.inParts(elite.length, wanted, (sojourn, simulator, from, to) -> {
            RateFit fit = new RateFit(law.cells());
            for (int i : Arrays.copyOfRange(elite, from, to)) {
                paths.get(i)
                        .repeat(level, sojourn, simulator, exit -> sojourn.tally(exit, weights[i], law, drawnBy, fit));
            }
            return fit;
        });
        return law.withEffects(
                parts.stream().reduce(RateFit::plus).orElseThrow().effects());
    }

    /** Cuts some scores into bands. What comes before a trigger never shares a band with what comes after it. */
    private double[] cutsAmong(double[] scores) {
        int affordable = MAX_CELLS / new Cells(Math.max(1, goals.chain().transitionCount()), 1).count();
        double[] cuts = evenlyAmong(
                Arrays.stream(scores).skip(1).toArray(), Math.max(2, Math.min(Cells.MAX_BANDS - 1, affordable)));
        int firstAfter =
                (int) Arrays.stream(cuts).filter(cut -> cut < Goals.TRIGGERED).count();
        if (firstAfter < cuts.length && scores[0] < Goals.TRIGGERED) {
            cuts[firstAfter] = Goals.TRIGGERED;
        }
        return cuts;
    }

    private void report(double level, LevelWeights weights) {
        if (goal == Goals.WHOLE_EVENT) {
            pilot.reportProgress(level, weights.logProbability(), 1 / weights.effectiveCount());
        }
    }

    /** Returns at most this many of some values, at even distances in their order. The last is among them. */
    private static double[] evenlyAmong(double[] values, int most) {
        int count = Math.min(most, values.length);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> values[(int) ((long) i * values.length / count) - 1])
                .toArray();
    }
}
