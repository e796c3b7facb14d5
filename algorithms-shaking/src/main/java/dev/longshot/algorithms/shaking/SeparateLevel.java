package dev.longshot.algorithms.shaking;

import dev.longshot.api.Problem;
import dev.longshot.api.Replication;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import dev.longshot.toolkit.Levels;
import java.util.function.Supplier;

/** One stage of POP that owes nothing to the others: it finds its own start, so all stages can run at once. */
final class SeparateLevel<S> {
    /** The links at each level on the way up, if they hold a hit. */
    private static final int STRIDE = 32;

    /** A climb can end in a dead end, from which only a new climb helps. */
    private static final int CLIMBS = 16;

    private static final int LEAST_PATIENCE = 10_000;

    /** States this many links apart add little to the error of a chain, whose links are alike. */
    private static final int SPACING = 16;

    private static final int FEWEST_KEPT = 1024;
    private static final long BYTES_FOR_ALL_LEVELS = 64L << 20;

    private final Stratum<S> misses;
    private final Stratum<S> hits;
    private final Stage stage;

    SeparateLevel(Problem<S> problem, Simulator<S> simulator, Ladder ladder, int index, int burnIn, int length) {
        Chain<S> chain =
                climb(() -> new Chain<>(problem, simulator, ladder), ladder, index, Math.max(LEAST_PATIENCE, length));
        double target = ladder.target(index);
        chain.skip(burnIn);
        long affordable = BYTES_FOR_ALL_LEVELS / ladder.stages() / chain.sampleBytes();
        int capacity = (int) Math.max(FEWEST_KEPT, Math.min(length / SPACING, affordable)) & ~1;
        misses = new Stratum<>(capacity);
        hits = new Stratum<>(capacity);
        stage = chain.run(length, (sample, links) -> {
            if (Stage.ends(sample.score(), target)) {
                (sample.score() < target ? misses : hits).add(sample.particle(), links, simulator);
            }
        });
    }

    /** Counts the paths that end here, given the probability of the level, and returns the tally. */
    Stage count(double logReached, Replication<S> replication) {
        Simulator<S> simulator = replication.simulator();
        if (replication.isAlone() && misses.spacing() > 4 * SPACING) {
            replication.warn("Memory holds too few of the chains' states, so the intervals of the tail curve and of"
                    + " conditional means are too narrow. If you need them, set algorithm.starts to chained.");
        }
        misses.count(logReached - Math.log((double) stage.samples()), simulator);
        hits.count(logReached - Math.log((double) stage.samples()), simulator);
        return stage;
    }

    private static <S> Chain<S> climb(Supplier<Chain<S>> chains, Ladder ladder, int index, int patience) {
        int highest = 0;
        for (int attempt = 0; attempt < CLIMBS; attempt++) {
            Chain<S> chain = chains.get();
            int reached = 0;
            while (reached < index && findsHit(chain, patience)) {
                chain.rise();
                reached++;
            }
            if (reached == index) {
                return chain;
            }
            highest = Math.max(highest, reached);
        }
        throw new StalledException("No chain found a start at " + Levels.describe(ladder.target(highest))
                + ". Check that it can be reached, or try closer levels.");
    }

    private static boolean findsHit(Chain<?> chain, int patience) {
        for (long links = 0; links < patience; links += STRIDE) {
            if (chain.run(STRIDE, (sample, stay) -> {}).hits() > 0) {
                return true;
            }
        }
        return false;
    }
}
