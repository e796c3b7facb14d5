package dev.longshot.toolkit.cycles;

import dev.longshot.api.Settings;
import java.util.Optional;

/**
 * The usual states, between which the path is cut into cycles. A cycle begins at its <i>origin</i>: the first state that
 * has left the set, or is at the event, since the path was last inside.
 */
sealed interface RecurrentSet<S> permits RegenerationState, ChainRegion, TypicalRegion {
    boolean contains(S state);

    /** Says whether a path that has been inside is now far enough from there to begin a cycle. */
    boolean isLeftAt(S state);

    /** For a chain, returns a new copy of one of these states, which is the same in every replication. */
    default Optional<S> stateOfChain() {
        return Optional.empty();
    }

    /** Adds itself to the table of a plan. */
    Settings writeTo(Settings table);
}
