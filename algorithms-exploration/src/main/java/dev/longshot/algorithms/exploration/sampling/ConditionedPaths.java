package dev.longshot.algorithms.exploration.sampling;

import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.algorithms.exploration.solving.Committors;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.algorithms.exploration.solving.Ticks;
import dev.longshot.api.Noise;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Draws paths through the explored states that end at one goal: the event, or the frontier. Each jump is chosen in
 * proportion to its probability times the committor of its target, which is Doob's transform. With exact committors all
 * paths have the same weight; where the tables are coarse the weights make up for it. It serves all threads.
 */
public final class ConditionedPaths {
    private final Subchain chain;
    private final Committors committors;
    private final int goal;
    private final int goalTarget;
    private final @Nullable Ticks ticks;
    private final @Nullable TickCounts tickCounts;

    /** Takes a converged solution in which the goal, {@link Committors#EVENT} or the frontier, can be reached. */
    public ConditionedPaths(Solver.Outcome solved, int goal) {
        this.chain = solved.chain();
        this.committors = solved.committors();
        this.goal = goal;
        this.goalTarget = goal == Committors.EVENT ? chain.event() : chain.frontier();
        this.ticks = chain.hasHorizon() && !chain.startsAtEvent() ? new Ticks(chain) : null;
        this.tickCounts = ticks == null ? null : new TickCounts(solved, ticks, goal);
    }

    /**
     * Moves a particle from the start to the goal.
     *
     * @param listener is told each transition, and returns false to give the path up
     * @return the logarithm of the path's weight, whose mean is the probability of the goal. It is minus infinity if the
     *     path did not get there.
     */
    public <S> double draw(MarkovChain<S> model, Simulator<S> simulator, Particle<S> particle, IntPredicate listener) {
        if (chain.startsAtEvent()) {
            return 0;
        }
        double[] rates = new double[model.transitionCount()];
        Walk walk = new Walk(simulator.noise());
        while (walk.row != goalTarget) {
            int place = ticks == null ? walk.jumpWithoutHorizon() : walk.jumpAtTick(ticks);
            if (place < 0) {
                return Double.NEGATIVE_INFINITY;
            }
            model.rates(particle.state(), rates);
            int transition = enabledAt(place, rates);
            simulator.jump(particle, transition, walk.time);
            if (!listener.test(transition)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return walk.logWeight;
    }

    /** Returns the transition that has this place among those that are enabled. */
    private static int enabledAt(int place, double[] rates) {
        int before = 0;
        for (int transition = 0; transition < rates.length; transition++) {
            if (rates[transition] > 0 && before++ == place) {
                return transition;
            }
        }
        throw new IllegalStateException(
                "two states with one key had different transitions. A key must hold all that decides the future");
    }

    /** One path in the graph. Each way to jump returns the place of the edge in its row, or -1 if it cannot go on. */
    private final class Walk {
        private final Noise noise;
        private int row;
        private double time;
        private double logWeight;
        private long ticksLeft = Long.MAX_VALUE;

        Walk(Noise noise) {
            this.noise = noise;
            if (tickCounts != null) {
                TickCounts.Drawn drawn = tickCounts.draw(noise);
                ticksLeft = drawn.count();
                logWeight = drawn.logWeight();
            }
        }

        int jumpWithoutHorizon() {
            Committors.Table table = committors.forTicks(Long.MAX_VALUE);
            double leaving = chain.leavingProbability(row);
            time += chain.isDiscreteTime()
                    ? 1 + Math.floor(noise.exponential() / -Math.log1p(-Math.min(1, leaving)))
                    : noise.exponential() / (chain.totalRate(row) * leaving);
            double onward = onward(table);
            return onward > 0 ? jump(table, onward, onward / leaving) : -1;
        }

        /** Stays for a geometric number of ticks at once, as long as one table holds, and then jumps. */
        int jumpAtTick(Ticks clock) {
            long ticksBefore = ticksLeft;
            while (ticksLeft > 0) {
                Committors.Table table = committors.forTicks(ticksLeft - 1);
                long span = ticksLeft - table.fewestTicks();
                double onward = onward(table);
                double moving = clock.jump(row) * onward;
                double staying = clock.stay(row) * table.of(row, goal);
                if (moving + staying == 0) {
                    return -1;
                }
                double minusLogStay = Math.log1p(moving / staying);
                long stays = (long) Math.min((double) span, noise.exponential() / minusLogStay);
                logWeight += stays == 0 ? 0 : stays * (Math.log(clock.stay(row)) + minusLogStay);
                ticksLeft -= stays;
                if (stays < span) {
                    ticksLeft--;
                    advanceTime(ticksBefore - ticksLeft);
                    return jump(table, onward, moving + staying);
                }
            }
            return -1;
        }

        /** Given their number, the ticks are spread uniformly, so the wait for several is a beta share of the time left. */
        private void advanceTime(long ticksTaken) {
            if (chain.isDiscreteTime()) {
                time += (double) ticksTaken;
            } else {
                double before = noise.gamma((double) ticksTaken);
                time += (chain.horizon() - time) * before / (before + noise.gamma(ticksLeft + 1.0));
            }
        }

        /** Sums the probability of each edge times the committor of its target. */
        private double onward(Committors.Table table) {
            double sum = 0;
            for (int edge = chain.firstEdge(row); edge < chain.firstEdge(row + 1); edge++) {
                sum += chain.probability(edge) * committor(table, chain.target(edge));
            }
            return sum;
        }

        /** Picks an edge by its term of that sum. The weight gains this total over the committor of the target. */
        private int jump(Committors.Table table, double onward, double total) {
            double remainder = noise.uniform() * onward;
            int chosen = -1;
            for (int edge = chain.firstEdge(row); edge < chain.firstEdge(row + 1) && remainder >= 0; edge++) {
                double term = chain.probability(edge) * committor(table, chain.target(edge));
                chosen = term > 0 ? edge : chosen;
                remainder -= term;
            }
            int place = chosen - chain.firstEdge(row);
            row = chain.target(chosen);
            logWeight += Math.log(total) - Math.log(committor(table, row));
            return place;
        }

        private double committor(Committors.Table table, int target) {
            return target < chain.rows() ? table.of(target, goal) : target == goalTarget ? Solution.ONE : 0;
        }
    }
}
