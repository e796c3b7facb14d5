package dev.longshot.algorithms.exploration;

import dev.longshot.algorithms.exploration.graph.Explorer;
import dev.longshot.algorithms.exploration.graph.StateGraph;
import dev.longshot.api.Simulator;

/** Lets an exploration grow until it is complete, or meets its limit of states, edges or memory. */
record ExplorationLimits(int maxStates, long maxEdges) {
    /** The memory for a million states or fewer, which leaves room for the solvers in a heap of 512 MB. */
    private static final long BYTES_PER_MILLION = 230L << 20;

    /** The graph's arrays could not be indexed beyond this. */
    private static final long MAX_BYTES = 1_400_000_000;

    /** Explores up to this many states, and says whether there could be more afterwards. */
    <S> boolean grow(Explorer<S> explorer, long states, Simulator<S> simulator) {
        long maxBytes = (long) Math.min((double) MAX_BYTES, BYTES_PER_MILLION * Math.max(1, maxStates / 1e6));
        StateGraph graph = explorer.graph();
        boolean hasRoom = true;
        while (hasRoom && graph.rows() < states) {
            simulator.countSteps(explorer.exploreNext());
            hasRoom = !explorer.isComplete()
                    && graph.rows() < maxStates
                    && graph.edges() < maxEdges
                    && explorer.bytes() < maxBytes;
        }
        return hasRoom;
    }
}
