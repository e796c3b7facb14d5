package dev.longshot.algorithms.exploration.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first rows of a graph, as a finite chain that is absorbed at the event, on the frontier or in safety. The target
 * of an edge is a row, or one of the four indices after the rows.
 */
public final class Subchain {
    /** The number of targets that are not rows. */
    public static final int SPECIAL_TARGETS = 4;

    private final StateGraph graph;
    private final int rows;
    private final int[] firstEdge;
    private final double[] probability;
    private final int[] targets;
    private final int[] reachable;
    private final boolean startsAtEvent;
    private final double level;

    /** The rows from which no path ever ends, if those count as the event. */
    private final BitSet endless = new BitSet();

    private long reachableEdges;
    private int maxDegree;
    private long fewestJumpsToLeave = Long.MAX_VALUE;

    /** Takes the severity that counts as the event, which may be lower than the threshold. */
    public Subchain(StateGraph graph, int rows, double level) {
        this.graph = graph;
        this.rows = rows;
        this.firstEdge = graph.firstEdge;
        this.probability = graph.probability;
        this.targets = new int[firstEdge[rows]];
        this.level = level;
        int[] linked = link();
        if (graph.countsEndlessPaths) {
            Arrays.stream(linked).forEach(endless::set);
            endless.andNot(leadingTo(linked, event(), frontier(), safe()));
        }
        this.startsAtEvent = graph.severityOfNode[0] >= level || endless.get(0);
        this.reachable = endless.isEmpty() ? linked : link();
    }

    public int rows() {
        return rows;
    }

    /** Returns the rows that a path can reach, in rising order. The edges of other rows mean nothing. */
    public int[] reachableRows() {
        return reachable;
    }

    /** Returns those rows in an order in which each comes after all that it leads to, as far as cycles allow. */
    public int[] rowsAfterSuccessors() {
        int[] order = new int[reachable.length];
        int[] path = new int[reachable.length];
        int[] nextEdge = Arrays.copyOf(firstEdge, rows);
        BitSet seen = new BitSet();
        seen.set(0);
        for (int depth = 0, done = 0; depth >= 0; ) {
            int row = path[depth];
            if (nextEdge[row] == firstEdge[row + 1]) {
                order[done++] = row;
                depth--;
            } else {
                int target = targets[nextEdge[row]++];
                if (target < rows && !seen.get(target)) {
                    seen.set(target);
                    path[++depth] = target;
                }
            }
        }
        return order;
    }

    /** Returns the work of one pass over those rows and their edges. */
    public long sweepWork() {
        return reachableEdges + reachable.length;
    }

    public int maxDegree() {
        return maxDegree;
    }

    public int event() {
        return rows;
    }

    /** Returns the target that stands for all that is not explored. */
    public int frontier() {
        return rows + 1;
    }

    public int safe() {
        return rows + 2;
    }

    /** Returns the target of an edge that leads back to its own row. */
    public int loop() {
        return rows + 3;
    }

    /** Returns the first edge of a row, which is also the end of the row before. */
    public int firstEdge(int row) {
        return firstEdge[row];
    }

    public int target(int edge) {
        return targets[edge];
    }

    /** Returns an edge's share of the {@linkplain #totalRate total rate} of its row. */
    public double probability(int edge) {
        return probability[edge];
    }

    public double totalRate(int row) {
        return graph.totalRate[row];
    }

    /** Returns the probability that a jump from this row leads elsewhere. */
    public double leavingProbability(int row) {
        return sumOfEdges(row, false);
    }

    public double loopProbability(int row) {
        return sumOfEdges(row, true);
    }

    public double horizon() {
        return graph.horizon;
    }

    public boolean hasHorizon() {
        return graph.horizon < Double.POSITIVE_INFINITY;
    }

    public boolean isDiscreteTime() {
        return graph.isDiscreteTime;
    }

    public boolean startsAtEvent() {
        return startsAtEvent;
    }

    /** Says whether a path can get to the event or the frontier in time. This follows from the edges, and is exact. */
    public boolean canLeave() {
        return fewestJumpsToLeave < Long.MAX_VALUE
                && (isDiscreteTime() ? fewestJumpsToLeave <= horizon() : horizon() > 0);
    }

    /** Returns the length of each phase that has an end. A row of such a phase has that end as its last edge. A length of 0 stands for a random start, whose edges are taken at once. */
    public List<Double> phaseLengths() {
        return graph.phaseLengths;
    }

    /** Returns the chain of the phase that has no end, from a start that is spread over its rows in these shares. */
    public Subchain startingFrom(double[] shares) {
        return new Subchain(graph.startingFrom(shares, rows), rows, level);
    }

    /** Says whether a path of the process gets to its event by just following the edges. */
    public boolean canLeadPaths() {
        return graph.phaseLengths.isEmpty() && endless.isEmpty();
    }

    /** Returns the event, the frontier, and the rows from which a path can get to either. */
    public BitSet targetsThatCanLeave() {
        return leadingTo(reachable, event(), frontier());
    }

    /** Returns the goals, and those of some rows from which a path can get to any of them. */
    private BitSet leadingTo(int[] among, int... goals) {
        int count = rows + SPECIAL_TARGETS;
        int[] ends = new int[count + 1];
        for (int row : among) {
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                ends[targets[edge] + 1]++;
            }
        }
        for (int target = 0; target < count; target++) {
            ends[target + 1] += ends[target];
        }
        int[] sources = new int[ends[count]];
        for (int row : among) {
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                sources[ends[targets[edge]]++] = row;
            }
        }
        int[] queue = Arrays.copyOf(goals, count);
        BitSet found = new BitSet();
        Arrays.stream(goals).forEach(found::set);
        for (int head = 0, queued = goals.length; head < queued; head++) {
            int target = queue[head];
            for (int i = target == 0 ? 0 : ends[target - 1]; i < ends[target]; i++) {
                if (!found.get(sources[i])) {
                    found.set(sources[i]);
                    queue[queued++] = sources[i];
                }
            }
        }
        return found;
    }

    private double sumOfEdges(int row, boolean ofLoops) {
        double sum = 0;
        for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
            sum += (targets[edge] == loop()) == ofLoops ? probability[edge] : 0;
        }
        return sum;
    }

    /** Sets the targets breadth first from the start, and returns the rows that were met. */
    private int[] link() {
        reachableEdges = 0;
        int[] queue = new int[rows];
        int[] jumpsToNext = new int[rows];
        jumpsToNext[0] = 1;
        int queued = 1;
        for (int head = 0; head < queued; head++) {
            int row = queue[head];
            reachableEdges += firstEdge[row + 1] - firstEdge[row];
            maxDegree = Math.max(maxDegree, firstEdge[row + 1] - firstEdge[row]);
            for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
                int target = classify(row, edge);
                targets[edge] = target;
                if (target < rows && jumpsToNext[target] == 0) {
                    jumpsToNext[target] = jumpsToNext[row] + 1;
                    queue[queued++] = target;
                } else if (target == event() || target == frontier()) {
                    fewestJumpsToLeave = Math.min(fewestJumpsToLeave, jumpsToNext[row]);
                }
            }
        }
        return IntStream.range(0, rows).filter(row -> jumpsToNext[row] > 0).toArray();
    }

    private int classify(int row, int edge) {
        int node = graph.targetNode[edge];
        if (probability[edge] == Double.MIN_NORMAL) {
            // Its probability was rounded up, which only the frontier can absorb without harm to a bound.
            return frontier();
        } else if (node == StateGraph.EVENT_NODE || graph.severityOfNode[node] >= level) {
            return event();
        }
        int target = graph.rowOfNode[node];
        if (target == StateGraph.ENDED) {
            return safe();
        } else if (target >= 0 && endless.get(target)) {
            return event();
        }
        return target == row ? loop() : target == StateGraph.UNEXPLORED || target >= rows ? frontier() : target;
    }
}
