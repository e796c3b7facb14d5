package dev.longshot.algorithms.exploration;

import dev.longshot.algorithms.exploration.graph.Subchain;
import dev.longshot.algorithms.exploration.solving.Solution;
import dev.longshot.algorithms.exploration.solving.Solver;
import dev.longshot.algorithms.exploration.solving.Work;
import dev.longshot.api.Pilot;
import dev.longshot.api.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Bounds the probabilities of severities below the threshold, on the graph that was explored for the event. Each takes a
 * solution of its own, so where those are costly only some are solved, unless the run asks for a quantile.
 */
final class TailBounds {
    private static final long USUAL_WORK = 150_000_000;

    /** For a quantile, the work is this many times the allowance of one solution. */
    private static final int SOLUTIONS_FOR_QUANTILE = 10;

    /** A lower severity takes fewer states, and so on average the work of the event's solution over this. */
    private static final int WORK_DIVISOR = 2;

    private static final double CLOSE = 1e-4;

    private final Pilot<?> pilot;
    private final Rounds.Found found;
    private final int maxRows;
    private final Work work;
    private final Solver solver;
    private final long budget;
    private int rows = Rounds.FIRST_STATES;

    TailBounds(Pilot<?> pilot, Simulator<?> simulator, Rounds.Found found, long allowance) {
        this.pilot = pilot;
        this.found = found;
        this.maxRows = found.converged().map(solved -> solved.chain().rows()).orElse(0);
        this.work = new Work(() -> simulator.countSteps(0));
        this.solver = new Solver(work, allowance, false);
        this.budget = pilot.needsTail() ? SOLUTIONS_FOR_QUANTILE * allowance : Math.min(allowance, USUAL_WORK);
    }

    void report(double threshold) {
        List<List<Double>> groups = groupsOfEqualProbability(threshold);
        double affordable = (double) WORK_DIVISOR * budget / (double) Math.max(1, found.lastWork());
        int stride = pilot.needsTail() ? 1 : (int) Math.ceil(groups.size() / Math.max(2, affordable));
        for (int i = 0; i < groups.size() && work.done() < budget && maxRows > 0; i += stride) {
            Solution solution = solve(groups.get(i).get(0));
            groups.get(i).forEach(severity -> pilot.reportBounds(severity, solution.logLow(), solution.logHigh()));
        }
    }

    /** Begins with as many rows as the severity before this one needed. */
    private Solution solve(double severity) {
        while (true) {
            rows = Math.min(rows, maxRows);
            Solution solution =
                    solver.solve(new Subchain(found.graph(), rows, severity)).solution();
            if (rows == maxRows || solution.relativeError() <= Math.min(CLOSE, pilot.relativeError())) {
                return solution;
            }
            rows *= Rounds.GROWTH;
        }
    }

    /** Joins the severities between which no state lies, in rising order. */
    private List<List<Double>> groupsOfEqualProbability(double threshold) {
        double[] severities = pilot.tailSeverities().stream()
                .mapToDouble(Double::doubleValue)
                .filter(severity -> severity < threshold)
                .toArray();
        // Bit i is set if some state reaches just the first i severities.
        BitSet reachedCounts = new BitSet();
        found.graph().severities().forEach(severity -> {
            int place = Arrays.binarySearch(severities, severity + 0.0);
            reachedCounts.set(place < 0 ? -place - 1 : place + 1);
        });
        List<List<Double>> groups = new ArrayList<>();
        for (int i = 0; i < severities.length; i++) {
            if (i == 0 || reachedCounts.get(i)) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(severities[i]);
        }
        return groups;
    }
}
