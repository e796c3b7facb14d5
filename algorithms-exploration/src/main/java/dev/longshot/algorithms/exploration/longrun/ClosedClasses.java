package dev.longshot.algorithms.exploration.longrun;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the closed classes of a chain: the sets of rows that all lead to each other, and to nothing else. It follows R. Tarjan,
 * "Depth-first search and linear graph algorithms", SIAM Journal on Computing 1 (2), 146-160, 1972, without recursion.
 */
final class ClosedClasses {
    private static final int DONE = Integer.MAX_VALUE;

    private final Subchain chain;

    /** The order in which rows were met, from 1, until their component is done. */
    private final int[] order;

    /** The least order that a row is known to lead to. */
    private final int[] lowest;

    private final int[] open;
    private final List<int[]> closed = new ArrayList<>();
    private int openCount;
    private int met;

    private ClosedClasses(Subchain chain) {
        this.chain = chain;
        this.order = new int[chain.rows()];
        this.lowest = new int[chain.rows()];
        this.open = new int[chain.rows()];
    }

    /** Returns the rows of each class that a path can reach, in rising order. */
    static List<int[]> of(Subchain chain) {
        return new ClosedClasses(chain).search();
    }

    private List<int[]> search() {
        int[] path = new int[chain.rows()];
        int[] nextEdge = IntStream.range(0, chain.rows()).map(chain::firstEdge).toArray();
        meet(0);
        for (int depth = 0; depth >= 0; ) {
            int row = path[depth];
            int target = nextEdge[row] < chain.firstEdge(row + 1) ? chain.target(nextEdge[row]++) : -1;
            if (target < 0) {
                finish(row);
                if (--depth >= 0) {
                    lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[row]);
                }
            } else if (target < chain.rows() && order[target] == 0) {
                meet(target);
                path[++depth] = target;
            } else if (target < chain.rows()) {
                lowest[row] = Math.min(lowest[row], order[target]);
            }
        }
        return closed;
    }

    private void meet(int row) {
        order[row] = ++met;
        lowest[row] = met;
        open[openCount++] = row;
    }

    private void finish(int row) {
        if (lowest[row] < order[row]) {
            return;
        }
        int first = openCount - 1;
        while (open[first] != row) {
            first--;
        }
        int[] component = Arrays.copyOfRange(open, first, openCount);
        openCount = first;
        if (Arrays.stream(component).allMatch(this::staysOpen)) {
            Arrays.sort(component);
            closed.add(component);
        }
        Arrays.stream(component).forEach(member -> order[member] = DONE);
    }

    /** Says whether a row leads only to rows whose component is not done, and so only to its own. */
    private boolean staysOpen(int row) {
        return IntStream.range(chain.firstEdge(row), chain.firstEdge(row + 1))
                .map(chain::target)
                .allMatch(target -> target == chain.loop() || (target < chain.rows() && order[target] != DONE));
    }
}
