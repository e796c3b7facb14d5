package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.Noise;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.toolkit.MarkovChain;

/**
 * What a {@link Sojourn} needs where rates vary with time: bounds that stand in for them, and the test of a candidate jump. It belongs to one thread.
 */
final class Thinning<S> {
    /** A hazard may be undefined past an age that no true path reaches. A path that outlives this much of it ends there, and not the run. */
    private static final double FATAL_HAZARD = 20;

    private final MarkovChain<S> chain;
    private final TimeVaryingChain<S> varying;
    private final S present;
    private final S later;
    private final double[] integrals;
    private final double[] rates;
    private double expiry;

    Thinning(MarkovChain<S> chain, TimeVaryingChain<S> varying) {
        this.chain = chain;
        this.varying = varying;
        this.present = chain.process().newState();
        this.later = chain.process().newState();
        this.integrals = new double[chain.transitionCount()];
        this.rates = new double[integrals.length];
    }

    /** Writes a bound on each rate of a state, or returns false if its path must be given up. */
    boolean begin(S state, double hazardSinceJump, double[] bounds) {
        try {
            expiry = varying.boundRates(state, bounds);
        } catch (RuntimeException undefined) {
            if (hazardSinceJump > FATAL_HAZARD) {
                return false;
            }
            throw undefined;
        }
        varying.integrateRates(state, integrals);
        chain.process().copy(state, present);
        return true;
    }

    /** Returns the time until which those bounds hold. */
    double expiry() {
        return expiry;
    }

    /** Returns a bound over the mean of its rate, but at least 1. */
    double peak(int transition, double bound) {
        double horizon = chain.transitions().horizon();
        return integrals[transition] > 0 && Double.isFinite(horizon)
                ? Math.max(1, bound * horizon / integrals[transition])
                : 1;
    }

    /** Accepts a candidate with its true probability, whatever law it was drawn by. */
    boolean accepts(int transition, double bound, double time, Noise noise) {
        chain.process().copy(present, later);
        chain.transitions().jump(later, TimeVaryingChain.NO_JUMP, time);
        chain.transitions().rates(later, rates);
        return noise.uniform() * bound < rates[transition];
    }
}
