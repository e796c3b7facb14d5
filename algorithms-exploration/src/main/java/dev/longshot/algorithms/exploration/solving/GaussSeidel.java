package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.Arrays;

/**
 * Solves a chain without a horizon by sweeps from below and from above, so that both are bounds after every sweep. This
 * is the interval iteration of S. Haddad and B. Monmege, "Interval iteration algorithm for MDPs and IMDPs", Theoretical
 * Computer Science 735, 111-131, 2018.
 */
final class GaussSeidel {
    private final Subchain chain;
    private final Work work;

    /** From below, as in {@link Committors}. */
    private final double[] lower;

    /** From above, the probability of reaching the event or the frontier. */
    private final double[] upper;

    private final double[] leaving;

    GaussSeidel(Subchain chain, Work work) {
        this.chain = chain;
        this.work = work;
        this.upper = new double[chain.rows() + Subchain.SPECIAL_TARGETS];
        this.lower = new double[2 * upper.length];
        this.leaving = new double[chain.rows()];
    }

    Solution solve(long allowance, Committors committors) {
        lower[2 * chain.event() + Committors.EVENT] = Solution.ONE;
        lower[2 * chain.frontier() + Committors.FRONTIER] = Solution.ONE;
        // Elsewhere an upper value of 1 would never fall.
        chain.targetsThatCanLeave().stream().forEach(target -> upper[target] = Solution.ONE);
        int[] rows = Arrays.stream(chain.reachableRows())
                .filter(row -> upper[row] > 0)
                .toArray();
        Arrays.stream(rows).forEach(row -> leaving[row] = chain.leavingProbability(row));
        long end = work.done() + allowance;
        // One sweep in this order solves a chain without cycles, as many protocols are.
        Arrays.stream(chain.rowsAfterSuccessors()).filter(row -> upper[row] > 0).forEach(this::update);
        work.add(2 * chain.sweepWork());
        double updates = rows.length;
        for (boolean isRising = false; work.done() < end && !isSettled(); isRising = !isRising) {
            for (int i = 0; i < rows.length; i++) {
                update(rows[isRising ? i : rows.length - 1 - i]);
            }
            updates += rows.length;
            work.add(chain.sweepWork());
        }
        committors.put(Long.MAX_VALUE, lower);
        double slack = Math.max(0, upper[0] - lower[0] - lower[1]);
        return new Solution(lower[0], lower[1], slack, updates * (2 * chain.maxDegree() + 4) * Solution.UNIT_ROUNDOFF);
    }

    private boolean isSettled() {
        return upper[0] <= (1 + Solution.TOLERANCE) * (lower[0] + lower[1]) + 2 * Solution.NEGLIGIBLE;
    }

    private void update(int row) {
        double event = 0;
        double frontier = 0;
        double either = 0;
        for (int edge = chain.firstEdge(row); edge < chain.firstEdge(row + 1); edge++) {
            int target = chain.target(edge);
            double probability = chain.probability(edge);
            event += probability * lower[2 * target];
            frontier += probability * lower[2 * target + 1];
            either += probability * upper[target];
        }
        lower[2 * row] = event < Solution.NEGLIGIBLE ? 0 : event / leaving[row];
        lower[2 * row + 1] = frontier < Solution.NEGLIGIBLE ? 0 : frontier / leaving[row];
        upper[row] = Math.min(upper[row], Math.max(either, Solution.NEGLIGIBLE) / leaving[row]);
    }
}
