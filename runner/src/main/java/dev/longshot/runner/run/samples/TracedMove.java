package dev.longshot.runner.run.samples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The draws of one move of a path, linked to the move before. Paths that were forked share their common past. */
final class TracedMove {
    final @Nullable TracedMove previous;
    final double[] draws;
    final boolean isTilted;

    /** The jump of a chain that the algorithm chose, so that the model drew nothing. */
    final Optional<ChosenJump> chosen;

    record ChosenJump(int transition, double time) {}

    TracedMove(@Nullable TracedMove previous, double[] draws, boolean isTilted) {
        this(previous, draws, isTilted, Optional.empty());
    }

    private TracedMove(@Nullable TracedMove previous, double[] draws, boolean isTilted, Optional<ChosenJump> chosen) {
        this.chosen = chosen;
        this.previous = previous;
        this.draws = draws;
        this.isTilted = isTilted;
    }

    static TracedMove chosen(TracedMove previous, int transition, double time) {
        return new TracedMove(previous, new double[0], true, Optional.of(new ChosenJump(transition, time)));
    }

    /** Returns the moves up to this one, in the order in which they were made. */
    List<TracedMove> moves() {
        List<TracedMove> moves = new ArrayList<>();
        for (TracedMove move = this; move != null; move = move.previous) {
            moves.add(move);
        }
        Collections.reverse(moves);
        return moves;
    }
}
