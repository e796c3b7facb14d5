package dev.longshot.algorithms.exploration.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What an exploration has found. A <i>node</i> is any state that was seen. A <i>row</i> is a node that was explored,
 * and has an edge for each transition that is enabled there, in their order. Rows are numbered as they were explored,
 * so the first few of them are what a smaller exploration would have found. Row 0 is the start.
 */
public final class StateGraph {
    /** The target of every edge that reaches the threshold. */
    static final int EVENT_NODE = -1;

    /** Stand for the row of a node that is on the frontier, and of one at which a path has ended. */
    static final int UNEXPLORED = -1;

    static final int ENDED = -2;

    final double horizon;
    final boolean isDiscreteTime;
    final List<Double> phaseLengths;
    final boolean countsEndlessPaths;

    double[] severityOfNode = new double[64];
    int[] rowOfNode = new int[64];
    int[] firstEdge = new int[65];
    double[] totalRate = new double[64];
    int[] targetNode = new int[64];

    /** Each edge's share of the total rate of its row, and at least the smallest normal double. */
    double[] probability = new double[64];

    private int nodes;
    private int rows;
    private int edges;
    private boolean hasSeenEvent;

    StateGraph(double horizon, boolean isDiscreteTime, List<Double> phaseLengths, boolean countsEndlessPaths) {
        if (!(horizon >= 0)) {
            throw new IllegalStateException("the horizon was " + horizon);
        }
        this.horizon = horizon;
        this.isDiscreteTime = isDiscreteTime;
        this.phaseLengths = phaseLengths;
        this.countsEndlessPaths = countsEndlessPaths;
    }

    public int rows() {
        return rows;
    }

    public int edges() {
        return edges;
    }

    public boolean hasSeenEvent() {
        return hasSeenEvent;
    }

    /** Returns the severities of all nodes. */
    public DoubleStream severities() {
        return Arrays.stream(severityOfNode, 0, nodes);
    }

    public double[] severitiesOfRows() {
        double[] severities = new double[rows];
        IntStream.range(0, nodes)
                .filter(node -> rowOfNode[node] >= 0)
                .forEach(node -> severities[rowOfNode[node]] = severityOfNode[node]);
        return severities;
    }

    /** Returns a copy without phases, whose start jumps to the first rows in proportion to their shares. */
    StateGraph startingFrom(double[] shares, int firstRows) {
        StateGraph copy = new StateGraph(horizon, isDiscreteTime, List.of(), countsEndlessPaths);
        int[] nodeOfRow = new int[rows];
        for (int node = 0; node < nodes; node++) {
            copy.addNode(severityOfNode[node], rowOfNode[node] == ENDED);
            if (rowOfNode[node] >= 0) {
                nodeOfRow[rowOfNode[node]] = node;
            }
        }
        copy.addRow(0, Arrays.stream(shares, 0, firstRows).sum());
        IntStream.range(0, firstRows)
                .filter(row -> shares[row] > 0)
                .forEach(row -> copy.addEdge(nodeOfRow[row], shares[row]));
        for (int row = 1; row < firstRows; row++) {
            // At a total rate of 1 the probabilities keep every digit, and without a horizon only they matter.
            copy.addRow(nodeOfRow[row], 1);
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                copy.addEdge(targetNode[edge], probability[edge]);
            }
        }
        return copy;
    }

    int nodes() {
        return nodes;
    }

    void addNode(double severity, boolean hasEnded) {
        if (nodes == rowOfNode.length) {
            rowOfNode = Arrays.copyOf(rowOfNode, longer(nodes));
            severityOfNode = Arrays.copyOf(severityOfNode, longer(nodes));
        }
        severityOfNode[nodes] = severity;
        rowOfNode[nodes++] = hasEnded ? ENDED : UNEXPLORED;
    }

    /** Begins the row of a node. The edges that are added next are its own. */
    void addRow(int node, double rate) {
        if (rows == totalRate.length) {
            totalRate = Arrays.copyOf(totalRate, longer(rows));
            firstEdge = Arrays.copyOf(firstEdge, longer(rows) + 1);
        }
        rowOfNode[node] = rows;
        totalRate[rows++] = rate;
        firstEdge[rows] = edges;
    }

    void addEdge(int node, double rate) {
        if (edges == targetNode.length) {
            targetNode = Arrays.copyOf(targetNode, longer(edges));
            probability = Arrays.copyOf(probability, longer(edges));
        }
        hasSeenEvent |= node == EVENT_NODE;
        targetNode[edges] = node;
        probability[edges++] = Math.max(Double.MIN_NORMAL, rate / totalRate[rows - 1]);
        firstEdge[rows] = edges;
    }

    /** Grows by a quarter, since a copy needs the old array and the new one at once. */
    private static int longer(int length) {
        return length + Math.max(1024, length / 4);
    }
}
