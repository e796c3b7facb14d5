package dev.longshot.models.formula.chain;

import dev.longshot.api.Noise;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.state.Frame;

/** One move of a chain. */
interface Step {
    /** Moves the state, and returns false if the path has ended. */
    boolean take(double[] state, Noise noise);

    /** Where time plays no part, the order of the jumps is all that matters, and one uniform decides each. */
    record Untimed(Race race, Routine jump) implements Step {
        @Override
        public boolean take(double[] state, Noise noise) {
            int winner = race.winner(state, noise.uniform());
            return winner != Race.NONE && jump.run(state, winner) == 0;
        }
    }

    /**
     * Waits an exponential time, then jumps, unless the horizon comes first.
     *
     * @param review settles a state whose clock alone has moved, and says whether the path stops there
     * @param watchesClock whether that can change anything, so that a state is judged before a jump as well as after
     */
    record Timed(Race race, Routine jump, int totalSlot, double horizon, Routine review, boolean watchesClock)
            implements Step {
        @Override
        public boolean take(double[] state, Noise noise) {
            int winner = race.winner(state, noise.uniform());
            double arrival = state[Frame.TIME] + noise.exponential() / state[totalSlot];
            if (winner == Race.NONE || arrival > horizon) {
                state[Frame.TIME] = Double.isFinite(horizon) ? horizon : state[Frame.TIME];
                review.run(state, 0);
                return false;
            }
            state[Frame.TIME] = arrival;
            if (!watchesClock) {
                return jump.run(state, winner) == 0;
            } else if (review.run(state, 0) != 0) {
                return false;
            }
            double beforeJump = state[Frame.SEVERITY];
            boolean goesOn = jump.run(state, winner) == 0;
            state[Frame.SEVERITY] = Math.max(beforeJump, state[Frame.SEVERITY]);
            return goesOn;
        }
    }

    /** Takes the step in a thread's own scratch space, so that each of many particles need not carry all the rates. */
    record InWorkspace(Step step, ThreadLocal<double[]> workspaces) implements Step {
        @Override
        public boolean take(double[] state, Noise noise) {
            double[] workspace = workspaces.get();
            System.arraycopy(state, 0, workspace, 0, state.length);
            boolean goesOn = step.take(workspace, noise);
            System.arraycopy(workspace, 0, state, 0, state.length);
            return goesOn;
        }
    }
}
