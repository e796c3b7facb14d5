package dev.longshot.models.formula.chain;

import dev.longshot.api.Noise;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.state.Frame;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One move of a chain. */
interface Step {
    /**
     * Moves the state, and returns false if the path has ended.
     *
     * @param logRatio if not null, the race is tilted, and this is given the logarithm of the likelihood ratio
     */
    boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio);

    /** Where time plays no part, the order of the jumps is all that matters, and one uniform decides each. */
    record Untimed(Race race, Tilt tilt, Routine jump) implements Step {
        @Override
        public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
            double uniform = noise.uniform();
            int winner = logRatio == null ? race.winner(state, uniform) : tilt.winner(state, uniform, logRatio);
            return winner != Race.NONE && jump.run(state, winner) == 0;
        }
    }

    /**
     * Waits an exponential time, then jumps, unless the horizon or the alarm comes first. The wait has no memory, so it
     * may begin anew after the alarm.
     *
     * @param review settles a state whose clock alone has moved, and says whether the path stops there
     * @param alarm null if time alone changes nothing
     */
    record Timed(
            Race race,
            Tilt tilt,
            Routine jump,
            int totalSlot,
            double horizon,
            Routine review,
            @Nullable Alarm alarm) implements Step {
        @Override
        public boolean take(double[] state, Noise noise, @Nullable DoubleConsumer logRatio) {
            double uniform = noise.uniform();
            int winner = logRatio == null ? race.winner(state, uniform) : tilt.winner(state, uniform, logRatio);
            double wait = noise.exponential() / state[totalSlot];
            double arrival = winner == Race.NONE ? Double.POSITIVE_INFINITY : state[Frame.TIME] + wait;
            if (alarm != null && alarm.rings(state, Math.min(arrival, horizon))) {
                return review.run(state, 0) == 0;
            }
            if (winner == Race.NONE || arrival > horizon) {
                state[Frame.TIME] = Double.isFinite(horizon) ? horizon : state[Frame.TIME];
                review.run(state, 0);
                return false;
            }
            state[Frame.TIME] = arrival;
            if (alarm == null) {
                return jump.run(state, winner) == 0;
            }
            // The tail curve must see how high the severity rose during the wait.
            review.run(state, 0);
            double beforeJump = state[Frame.SEVERITY];
            boolean goesOn = jump.run(state, winner) == 0;
            state[Frame.SEVERITY] = Math.max(beforeJump, state[Frame.SEVERITY]);
            return goesOn;
        }
    }

    /** Takes the step in a thread's own scratch space, so that each of many particles need not carry all the rates. */
    record InWorkspace(Step step, ThreadLocal<double[]> workspaces) implements Step {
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
