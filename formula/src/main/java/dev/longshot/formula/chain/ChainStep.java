package dev.longshot.formula.chain;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;
import static dev.longshot.formula.state.StateFormulas.PATH_GOES_ON;

import dev.longshot.api.Noise;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.state.StateLayout;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One step of a chain, by the direct method of D. T. Gillespie, "Exact stochastic simulation of coupled chemical
 * reactions", The Journal of Physical Chemistry 81 (25), 2340-2361, 1977, doi:10.1021/j100540a008.
 *
 * <p>A transition is a reaction there, and its rate is a<sub>&nu;</sub>. The total rate is a<sub>0</sub>, {@code
 * selected} is &mu;, {@code wait} is &tau;, and {@code uniform} is r<sub>2</sub>.
 */
interface ChainStep {
    /**
     * Moves the state, and returns false if the path has ended.
     *
     * @param logRatio if not null, the selection is tilted, and this is given the logarithm of the likelihood ratio
     */
    boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio);

    /** Where time plays no part, the order of the jumps is all that matters, and one uniform decides each. */
    record Untimed(TransitionSelector selector, TiltedSelector tilted, Routine jump) implements ChainStep {
        @Override
        public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
            double uniform = noise.uniform();
            int selected = logRatio == null ? selector.select(state, uniform) : tilted.select(state, uniform, logRatio);
            return selected != TransitionSelector.NONE && jump.run(state, selected) == PATH_GOES_ON;
        }
    }

    /**
     * Waits an exponential time, then jumps, unless the horizon or a crossing comes first. The wait has no memory, so
     * it may begin anew after a crossing.
     *
     * @param refresh brings a state up to date when only its clock has moved, and tests whether the path stops there
     * @param crossings null if time alone changes nothing
     */
    record Timed(
            TransitionSelector selector,
            TiltedSelector tilted,
            Routine jump,
            int totalRateSlot,
            double horizon,
            Routine refresh,
            @Nullable CrossingFinder crossings)
            implements ChainStep {
        @Override
        public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
            int selected = select(state, noise.uniform(), logRatio);
            double wait = noise.exponential() / state[totalRateSlot];
            double arrival =
                    selected == TransitionSelector.NONE ? Double.POSITIVE_INFINITY : state[StateLayout.TIME] + wait;
            boolean crossed = crossings != null && crossings.advanceToCrossing(state, Math.min(arrival, horizon));
            if (crossed) {
                return refresh.run(state, NO_CHOICE) == PATH_GOES_ON;
            }
            if (selected == TransitionSelector.NONE || arrival > horizon) {
                state[StateLayout.TIME] = Double.isFinite(horizon) ? horizon : state[StateLayout.TIME];
                refresh.run(state, NO_CHOICE);
                return false;
            }
            state[StateLayout.TIME] = arrival;
            return jump(state, selected);
        }

        int select(double[] state, double uniform, @Nullable DoubleConsumer logRatio) {
            return logRatio == null ? selector.select(state, uniform) : tilted.select(state, uniform, logRatio);
        }

        /** Fires a transition at the clock's time. */
        boolean jump(double[] state, int selected) {
            if (crossings == null) {
                return jump.run(state, selected) == PATH_GOES_ON;
            }
            // The tail curve must see how high the severity rose during the wait.
            refresh.run(state, NO_CHOICE);
            double beforeJump = state[StateLayout.SEVERITY];
            boolean goesOn = jump.run(state, selected) == PATH_GOES_ON;
            state[StateLayout.SEVERITY] = Math.max(beforeJump, state[StateLayout.SEVERITY]);
            return goesOn;
        }
    }

    /** In discrete time each jump takes one unit, and the horizon counts them. */
    record Counted(Untimed jumps, double horizon) implements ChainStep {
        @Override
        public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
            if (state[StateLayout.TIME] + 1 > horizon) {
                return false;
            }
            state[StateLayout.TIME]++;
            return jumps.take(state, noise, logRatio);
        }
    }

    /** Takes the step in a thread's own array, so that states need no room for all the rates. */
    record InWorkspace(ChainStep step, ThreadLocal<double[]> workspaces) implements ChainStep {
        @Override
        public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
            double[] workspace = workspaces.get();
            System.arraycopy(state, 0, workspace, 0, state.length);
            boolean goesOn = step.take(workspace, noise, logRatio);
            System.arraycopy(workspace, 0, state, 0, state.length);
            return goesOn;
        }
    }
}
