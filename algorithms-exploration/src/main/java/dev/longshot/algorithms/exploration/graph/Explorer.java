package dev.longshot.algorithms.exploration.graph;

import dev.longshot.api.Transitions;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Explores a chain best first: always the state with the likeliest path from the start, as Dijkstra's algorithm finds
 * it. The order depends on the chain alone, so a number of states is all that a plan needs to repeat it.
 *
 * @param <S> the state of the process
 */
public final class Explorer<S> {
    // What the graph, the keys and a solver's view of them take.
    private static final int BYTES_PER_EDGE = 16;
    private static final int BYTES_PER_NODE = 40;
    private static final int BYTES_PER_QUEUED = 8;

    private final MarkovChain<S> chain;
    private final StateGraph graph;
    private final KeyTable keys;
    private final FrontierQueue frontier = new FrontierQueue();
    private final S state;
    private final S successor;
    private final double[] rates;

    /** For each node, minus the logarithm of the probability of the likeliest path to it. */
    private float[] costs = new float[64];

    private int unexplored;

    /** Takes whether a path that never ends counts as the event. */
    public Explorer(MarkovChain<S> chain, boolean countsEndlessPaths) {
        Transitions<S> transitions = chain.transitions();
        this.chain = chain;
        this.state = chain.start();
        List<Double> phaseLengths =
                transitions instanceof PhaseEndsAsJumps<S> phased ? phased.lengths(state) : List.of();
        this.graph =
                new StateGraph(transitions.horizon(), transitions.isDiscreteTime(), phaseLengths, countsEndlessPaths);
        this.successor = chain.process().newState();
        this.rates = new double[chain.transitionCount()];
        this.keys = new KeyTable(transitions.key(state));
        reach(state, severityOf(state), false, 0);
    }

    public StateGraph graph() {
        return graph;
    }

    /** Says whether every state that the chain can reach has been explored. */
    public boolean isComplete() {
        return unexplored == 0;
    }

    /** Returns a new copy of the state of a row. */
    public S stateOfRow(int row) {
        return firstStateWithRow(row).orElseThrow();
    }

    /** Returns a state in which a jump has ended the path, if one was seen. */
    public Optional<S> stateThatEnds() {
        return firstStateWithRow(StateGraph.ENDED);
    }

    /** Returns about the memory that the exploration holds. */
    public long bytes() {
        return (long) BYTES_PER_EDGE * graph.edges()
                + (long) BYTES_PER_NODE * graph.nodes()
                + (long) BYTES_PER_QUEUED * frontier.size()
                + keys.packedBytes();
    }

    /** Explores one more state, of which there must be one, and returns the number of its edges. */
    public int exploreNext() {
        int node = frontier.removeCheapest();
        // A node is queued again whenever a likelier path to it is found.
        while (graph.rowOfNode[node] != StateGraph.UNEXPLORED) {
            node = frontier.removeCheapest();
        }
        unexplored--;
        chain.transitions().restore(state, keys.keyOf(node));
        // Only the start can be at the event, and no path leaves it then.
        double total = graph.severityOfNode[node] >= chain.threshold() ? 0 : chain.rates(state, rates);
        graph.addRow(node, total);
        // A slow jump must also come before the horizon, which counts as one more rival at the rate 1 / horizon.
        double logRivals = Math.log(total + (graph.isDiscreteTime ? 0 : 1 / graph.horizon));
        int edgesBefore = graph.edges();
        for (int transition = 0; transition < rates.length && total > 0; transition++) {
            if (rates[transition] > 0) {
                double cost = costs[node] + Math.max(0, logRivals - Math.log(rates[transition]));
                graph.addEdge(follow(transition, (float) cost), rates[transition]);
            }
        }
        return graph.edges() - edgesBefore;
    }

    private Optional<S> firstStateWithRow(int row) {
        return IntStream.range(0, graph.nodes())
                .filter(node -> graph.rowOfNode[node] == row)
                .boxed()
                .findFirst()
                .map(node -> {
                    S found = chain.process().newState();
                    chain.transitions().restore(found, keys.keyOf(node));
                    return found;
                });
    }

    private int follow(int transition, float cost) {
        chain.process().copy(state, successor);
        boolean goesOn = chain.transitions().jump(successor, transition, 0);
        double severity = severityOf(successor);
        return severity >= chain.threshold() ? StateGraph.EVENT_NODE : reach(successor, severity, !goesOn, cost);
    }

    /** Returns the node of a state, and queues it if this is the likeliest path to it so far. */
    private int reach(S reached, double severity, boolean hasEnded, float cost) {
        int node = keys.numberOf(chain.transitions().key(reached), hasEnded);
        boolean isNew = node == graph.nodes();
        if (isNew) {
            graph.addNode(severity, hasEnded);
            costs = node < costs.length ? costs : Arrays.copyOf(costs, node + node / 2);
            unexplored += hasEnded ? 0 : 1;
        } else if (severity != graph.severityOfNode[node]) {
            throw new IllegalStateException("two states with the key " + Arrays.toString(keys.keyOf(node))
                    + " had different severities. A key must hold all that decides the future of its state");
        }
        if (graph.rowOfNode[node] == StateGraph.UNEXPLORED && (isNew || cost < costs[node])) {
            costs[node] = cost;
            frontier.add(node, cost);
        }
        return node;
    }

    private double severityOf(S reached) {
        double severity = chain.process().severity(reached);
        if (Double.isNaN(severity)) {
            throw new IllegalStateException("the severity was NaN in the state "
                    + Arrays.toString(chain.transitions().key(reached)));
        }
        return severity;
    }
}
