package dev.longshot.algorithms.importance.chains;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The stay of a path in one state, under any law: the transitions that are enabled, where each leads, and how likely
 * each way to leave is. It belongs to one thread, and is used again for each state.
 *
 * <p>Two guards bound the weights. Every enabled rate has a floor, and a few sojourns follow the true law.
 *
 * <p>Where rates vary with time, their bounds stand in for them. A sojourn then also ends where those expire, and its jump is a candidate, which is
 * accepted with its true probability under every law.
 */
final class Sojourn<S> {
    /** Stands for the jump of a sojourn that lasts until the horizon. */
    static final int NO_JUMP = TimeVaryingChain.NO_JUMP;

    /** Stands for the jump of one that lasts until the bounds of its rates expire. */
    private static final int EXPIRY = -2;

    /** The floors of all rates together cause about this many jumps in a path. */
    private static final double FLOOR_JUMPS = 0.3;

    private static final double TRUE_SHARE = 0.02;

    /**
     * How a sojourn ends.
     *
     * @param jump a place among the enabled transitions
     * @param duration is kept apart from the clock, whose rounding would swallow the wait of a very fast jump
     * @param period the one whose rates it was drawn at
     * @param isTaken false if only the clock moves
     */
    record Exit(int jump, double duration, int period, boolean isTaken) {}

    private final Goals<S> goals;
    private final MarkovChain<S> chain;
    private final @Nullable Thinning<S> thinning;
    private final BitSet wanted;

    /** The goals whose trigger has held on the present path. */
    private final BitSet triggered = new BitSet();

    private final double horizon;
    private final boolean isDiscreteTime;

    /** Whether the length of a sojourn is tilted too, and not only its jump. */
    private final boolean tiltsTime;

    private final S successor;
    private final double[] allRates;
    private final int[] transitions;
    private final double[] rates;

    /** For each enabled transition, its rate over its mean rate if that is above 1. Its floor is raised by as much. */
    private final double[] peaks;

    private final double[] tilted;
    private final double[] scores;
    private final double[] nextScores;

    /** For each goal, what each enabled transition does to its score. */
    private final byte[][] directions;

    /** For each goal, how many enabled transitions raise its score. */
    private final int[] raisingCounts;

    private int lastTransition;
    private int enabled;
    private double total;
    private double start;
    private double hazardSinceJump;
    private double expiry = Double.POSITIVE_INFINITY;
    private boolean canEnd;
    private long lookaheads;

    /** Takes the goals of the laws that it must serve. */
    Sojourn(Goals<S> goals, BitSet wanted) {
        this.goals = goals;
        this.chain = goals.chain();
        this.thinning = chain.timeVarying()
                .map(varying -> new Thinning<>(goals.chain(), varying))
                .orElse(null);
        this.wanted = wanted;
        this.horizon = chain.transitions().horizon();
        this.isDiscreteTime = chain.transitions().isDiscreteTime();
        this.tiltsTime = thinning != null || (!isDiscreteTime && Double.isFinite(horizon));
        this.successor = chain.process().newState();
        this.allRates = new double[chain.transitionCount()];
        this.transitions = new int[allRates.length];
        this.rates = new double[allRates.length];
        this.peaks = new double[allRates.length];
        this.tilted = new double[allRates.length];
        this.scores = new double[goals.count()];
        this.raisingCounts = new int[scores.length];
        this.nextScores = scores.clone();
        this.directions = new byte[scores.length][allRates.length];
    }

    /** Starts a path, which has met no trigger yet. */
    Particle<S> startPath(Simulator<S> simulator) {
        triggered.clear();
        start = 0;
        hazardSinceJump = 0;
        lastTransition = NO_JUMP;
        return simulator.start();
    }

    /** Starts a path again where one began before. */
    Particle<S> startPath(Simulator<S> simulator, double[] origin) {
        Particle<S> particle = startPath(simulator);
        if (chain.process() instanceof MarkovChain.DrawnStart) {
            chain.transitions().restore(particle.state(), origin.clone());
        }
        return particle;
    }

    /** Begins a sojourn, and returns false if no jump can follow. */
    boolean begin(S state) {
        if (thinning == null) {
            total = chain.rates(state, allRates);
        } else if (thinning.begin(state, hazardSinceJump, allRates)) {
            expiry = thinning.expiry();
            total = Arrays.stream(allRates).sum();
        } else {
            return false;
        }
        goals.score(state, lastTransition, wanted, triggered, scores);
        goals.noteTriggers(scores, wanted, triggered);
        enabled = 0;
        canEnd = false;
        Arrays.fill(raisingCounts, 0);
        for (int transition = 0; transition < allRates.length; transition++) {
            if (allRates[transition] > 0) {
                lookAhead(state, transition);
                rates[enabled] = allRates[transition];
                peaks[enabled] = thinning == null ? 1 : thinning.peak(transition, rates[enabled]);
                transitions[enabled++] = transition;
            }
        }
        lookaheads += enabled;
        return (enabled > 0 || thinning != null)
                && (isDiscreteTime ? start + 1 <= horizon : start <= horizon && horizon > 0);
    }

    /** Returns how many transitions all sojourns so far have looked at, which measures their cost. */
    long lookaheads() {
        return lookaheads;
    }

    /** Ends the sojourn, and returns the transition taken, or {@link #NO_JUMP}. */
    int leave(Exit exit, Particle<S> particle, Simulator<S> simulator) {
        lastTransition = exit.isTaken() ? transitions[exit.jump()] : NO_JUMP;
        hazardSinceJump = exit.isTaken() ? 0 : hazardSinceJump + total * exit.duration();
        start = exit.jump() == EXPIRY ? expiry : timeAfter(exit.duration());
        simulator.jump(particle, lastTransition, start);
        return lastTransition;
    }

    /** Returns the score of the next state of the path, for a goal that this sojourn serves. */
    double score(S state, int goal) {
        goals.score(state, lastTransition, wanted, triggered, nextScores);
        return nextScores[goal];
    }

    Exit draw(RateLaw law, Noise noise) {
        return draw(law, noise.uniform() < trueShare(law), noise);
    }

    /** Draws at the true rates, or else at those of the law. */
    Exit draw(RateLaw law, boolean isTrue, Noise noise) {
        double duration = 0;
        for (int period = Cells.periodAt(start, horizon); period < Cells.PERIODS; period++) {
            double sum = isTrue ? total : tilt(law, period);
            duration += isDiscreteTime ? 1 : noise.exponential() / (tiltsTime ? sum : total);
            if (thinning != null && expiry - start <= Math.min(duration, timeToEndOf(period))) {
                return new Exit(EXPIRY, expiry - start, period, false);
            } else if (!tiltsTime || duration < timeToEndOf(period)) {
                int jump = pick(isTrue ? rates : tilted, noise.uniform() * sum);
                return new Exit(
                        jump,
                        duration,
                        period,
                        thinning == null
                                || thinning.accepts(transitions[jump], rates[jump], timeAfter(duration), noise));
            }
            // A wait has no memory, so it may begin anew at the rates of the next period.
            duration = timeToEndOf(period);
        }
        return new Exit(NO_JUMP, duration, Cells.PERIODS - 1, false);
    }

    /** Returns the logarithm of the likelihood of a jump under a law, over its true likelihood. */
    double logRatio(RateLaw law, Exit exit) {
        double log = 0;
        for (int period = Cells.periodAt(start, horizon); period <= exit.period(); period++) {
            double sum = tilt(law, period);
            log += tiltsTime ? (total - sum) * timeIn(period, exit) : Math.log(total / sum);
        }
        log += exit.jump() == EXPIRY ? 0 : Math.log(tilted[exit.jump()]) - Math.log(rates[exit.jump()]);
        return Vectors.logSum(log + Math.log1p(-trueShare(law)), Math.log(trueShare(law)));
    }

    /**
     * Adds a jump to the counts of a law's cells, and the jumps that the true rates promised meanwhile to their exposures.
     *
     * @param drawnBy the law that the path followed, which sets the exposure where time is not tilted
     */
    void tally(Exit exit, double weight, RateLaw law, RateLaw drawnBy, RateFit fit) {
        int band = law.bandOf(scores[law.goal()]);
        byte[] direction = directions[law.goal()];
        for (int period = Cells.periodAt(start, horizon); period <= exit.period(); period++) {
            double duration = tiltsTime ? timeIn(period, exit) : 1 / tilt(drawnBy, period);
            for (int i = 0; i < enabled; i++) {
                boolean isTaken = i == exit.jump() && period == exit.period();
                int cell = law.cells().cell(band, period, transitions[i], direction[i]);
                fit.add(cell, isTaken ? weight : 0, weight * rates[i] * duration);
            }
        }
    }

    /** Takes a jump in the successor. A transition whose guard opens only later may be undefined now, and then counts as changing nothing. */
    private boolean tryJump(S state, int transition) {
        chain.process().copy(state, successor);
        try {
            return chain.transitions().jump(successor, transition, start);
        } catch (RuntimeException undefined) {
            if (thinning == null) {
                throw undefined;
            }
            chain.process().copy(state, successor);
            return true;
        }
    }

    private double timeAfter(double duration) {
        return Math.min(Math.min(horizon, Math.nextDown(expiry)), start + duration);
    }

    /** Where one jump can end the path, the usual share would let no long path survive. */
    private double trueShare(RateLaw law) {
        return canEnd ? Math.min(TRUE_SHARE, FLOOR_JUMPS / law.pathLength()) : TRUE_SHARE;
    }

    private double timeIn(int period, Exit exit) {
        double from = period == 0 ? 0 : Math.max(0, timeToEndOf(period - 1));
        return Math.min(exit.duration(), timeToEndOf(period)) - from;
    }

    private double timeToEndOf(int period) {
        return Cells.endOfPeriod(period, horizon) - start;
    }

    /** Computes the rates under a law, and returns their sum. */
    private double tilt(RateLaw law, int period) {
        int band = law.bandOf(scores[law.goal()]);
        byte[] direction = directions[law.goal()];
        double sum = 0;
        for (int i = 0; i < enabled; i++) {
            int cell = law.cells().cell(band, period, transitions[i], direction[i]);
            tilted[i] = rates[i] * law.multiplier(cell);
            sum += tilted[i];
        }
        double floors = FLOOR_JUMPS * (tiltsTime && Double.isFinite(horizon) ? 1 / horizon : sum / law.pathLength());
        // The jumps that raise the score are the ones sought, so they share a floor of their own.
        sum = 0;
        for (int i = 0; i < enabled; i++) {
            tilted[i] = Math.max(
                    tilted[i],
                    peaks[i] * floors / (Cells.isSought(direction[i]) ? raisingCounts[law.goal()] : enabled));
            sum += tilted[i];
        }
        return sum;
    }

    private int pick(double[] weights, double target) {
        double remainder = target;
        int place = 0;
        while (place < enabled - 1 && remainder >= weights[place]) {
            remainder -= weights[place++];
        }
        return place;
    }

    private void lookAhead(S state, int transition) {
        boolean goesOn = tryJump(state, transition);
        boolean isEvent = chain.process().severity(successor) >= chain.threshold();
        canEnd |= !goesOn && !isEvent;
        goals.score(successor, transition, wanted, triggered, nextScores);
        for (int goal = wanted.nextSetBit(0); goal >= 0; goal = wanted.nextSetBit(goal + 1)) {
            int change = isEvent ? 1 : Double.compare(nextScores[goal], scores[goal]);
            boolean seeksTrigger = goals.isTrigger(goal) && !triggered.get(goal);
            int direction = (isEvent ? goals.isMet(goal, nextScores[goal]) : goesOn)
                    ? Cells.direction(change, seeksTrigger)
                    : Cells.ENDS_PATH;
            directions[goal][enabled] = (byte) direction;
            raisingCounts[goal] += Cells.isSought(direction) ? 1 : 0;
        }
    }
}
