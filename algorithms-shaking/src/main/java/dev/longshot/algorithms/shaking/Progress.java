package dev.longshot.algorithms.shaking;

import dev.longshot.api.StalledException;
import dev.longshot.toolkit.Levels;

/** How far a climb has come. It ends one that goes nowhere, since ever higher levels can be found short of the event. */
final class Progress {
    static final String STUCK = "The chains do not mix: at some level hardly any shake both moves a sample and is"
            + " accepted. Leave algorithm.force and the strength in [shaking] unset, or try another shaking.";

    private static final int LOWEST_EXPONENT = -1000;
    private static final int MOST_STUCK = 12;

    private double logReached;
    private int stuck;

    /** Returns the logarithm of the probability of the last level passed. */
    double logReached() {
        return logReached;
    }

    /** Passes a stage that has hits. */
    void add(Stage stage) {
        logReached += Math.log(stage.probability());
        stuck += stage.isStuck() ? 1 : 0;
        if (stage.isLast()) {
            return;
        }
        if (stuck == MOST_STUCK) {
            throw new StalledException("The climb stalled at " + Levels.describe(stage.target())
                    + "; the event may be impossible. " + STUCK);
        }
        if (logReached < LOWEST_EXPONENT * Math.log(10)) {
            throw new StalledException("The samples passed " + Levels.describe(stage.target()) + ", of probability 1e"
                    + LOWEST_EXPONENT + ", without meeting the event. The event may be impossible, the importance"
                    + " function may lead away from it, or the force may be so slight that the chains do not mix.");
        }
    }
}
