package dev.longshot.algorithms.shaking;

import dev.longshot.api.Problem;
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

    private final Stratum<S> misses = new Stratum<>();
    private final Stratum<S> hits = new Stratum<>();
    private final Stage stage;

    SeparateLevel(Problem<S> problem, Simulator<S> simulator, Ladder ladder, int index, int burnIn, int length) {
        Chain<S> chain =
                climb(() -> new Chain<>(problem, simulator, ladder), ladder, index, Math.max(LEAST_PATIENCE, length));
        double target = ladder.target(index);
        chain.skip(burnIn);
        stage = chain.run(length, (sample, links) -> {
            if (Stage.ends(sample.score(), target)) {
                (sample.score() < target ? misses : hits).add(sample.particle(), links, simulator);
            }
        });
    }

    /** Counts the paths that end here, given the probability of the level, and returns the tally. */
    Stage count(double logReached, Simulator<S> simulator) {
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
