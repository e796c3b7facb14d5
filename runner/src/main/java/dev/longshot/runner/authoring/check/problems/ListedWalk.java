package dev.longshot.runner.authoring.check.problems;

import dev.longshot.api.Transitions;
import java.util.Arrays;
import java.util.List;

/** An {@link IntegerWalk} that always starts at 1, and lists its moves as transitions. */
final class ListedWalk extends IntegerWalk implements Transitions<int[]> {
    private final int[] moves;
    private final double[] law;

    ListedWalk(int[] moves, double[] law) {
        super(0, moves, law);
        this.moves = moves;
        this.law = law;
    }

    @Override
    public List<String> transitionNames() {
        return Arrays.stream(moves).mapToObj(move -> "move by " + move).toList();
    }

    @Override
    public void rates(int[] state, double[] rates) {
        System.arraycopy(law, 0, rates, 0, law.length);
    }

    @Override
    public boolean jump(int[] state, int transition, double time) {
        state[0] += moves[transition];
        return state[0] > 0;
    }

    @Override
    public double[] key(int[] state) {
        return new double[] {state[0]};
    }

    @Override
    public void restore(int[] state, double[] key) {
        state[0] = (int) key[0];
    }
}
