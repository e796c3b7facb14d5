package dev.longshot.runner.samples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The draws of a path, from its last move back to its start. Paths that were forked share their common past. */
final class Trail {
    final @Nullable Trail before;
    final double[] draws;
    final boolean isTilted;

    Trail(@Nullable Trail before, double[] draws, boolean isTilted) {
        this.before = before;
        this.draws = draws;
        this.isTilted = isTilted;
    }

    /** Returns the moves in the order in which they were made. */
    List<Trail> moves() {
        List<Trail> moves = new ArrayList<>();
        for (Trail move = this; move != null; move = move.before) {
            moves.add(move);
        }
        Collections.reverse(moves);
        return moves;
    }
}
