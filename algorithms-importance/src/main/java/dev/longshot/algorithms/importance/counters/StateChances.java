package dev.longshot.algorithms.importance.counters;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rough chance of the event from each state of a survey. It only guides the sampling, so its errors cost time and bias nothing.
 *
 * <p>With a horizon the samples give rates, and uniformisation gives the chances for the whole time, for half of it, and so on.
 * Otherwise they give the probabilities of the jumps, and Gauss-Seidel sweeps give one chance for each state.
 */
final class StateChances {
    /** The time left is halved this often. */
    private static final int HALVINGS = 9;

    /** With more of the fastest jumps in the horizon than this, the time left is ignored. */
    private static final double MAX_TICKS = 3000;

    private static final int MAX_SWEEPS = 3000;
    private static final double SETTLED = 1e-4;

    /** The jumps from one state to others, each with its rate or its weight. The total includes those that end the path. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Row(int[] targets, double[] rates, double total) {
        /** Returns the sum of each rate times the chance of its target. */
        double gain(double[] chances, int goal) {
            double sum = 0;
            for (int k = 0; k < targets.length; k++) {
                sum += rates[k] * (targets[k] == goal ? 1 : targets[k] < 0 ? 0 : chances[targets[k]]);
            }
            return sum;
        }
    }

    private StateChances() {}

    /**
     * Returns the chances of all states for each time left, the longest first. There is one such if the time is ignored.
     *
     * @param goal {@link FoundJump#EVENT}, or {@link FoundJump#FAILURE} for the chances that the model fails
     */
    static List<double[]> of(List<StateSurvey.Surveyed> states, OptionalDouble horizon, int goal) {
        if (horizon.isPresent()) {
            double end = horizon.getAsDouble();
            List<Row> rows = IntStream.range(0, states.size())
                    .mapToObj(index -> row(index, states.get(index), end, exposure(states.get(index), end)))
                    .toList();
            double fastest = rows.stream().mapToDouble(Row::total).max().orElseThrow();
            double ticks = fastest * (end - states.get(0).time());
            if (ticks > 0 && ticks < MAX_TICKS) {
                return uniformised(rows, fastest, ticks, goal);
            }
        }
        return List.of(swept(
                IntStream.range(0, states.size())
                        .mapToObj(index -> row(index, states.get(index), Double.POSITIVE_INFINITY, 1))
                        .toList(),
                goal));
    }

    private static double exposure(StateSurvey.Surveyed state, double horizon) {
        return state.samples().stream()
                .mapToDouble(sample -> sample.weight() * (Math.min(horizon, sample.time()) - state.time()))
                .sum();
    }

    /** Leaves out the steps that change nothing, and those that only reach the horizon. */
    private static Row row(int index, StateSurvey.Surveyed state, double horizon, double exposure) {
        Map<Integer, Double> rates = new TreeMap<>();
        for (StateSurvey.Sample sample : state.samples()) {
            if (sample.target() != index && (sample.target() != FoundJump.END || sample.time() < horizon)) {
                rates.merge(sample.target(), sample.weight() / exposure, Double::sum);
            }
        }
        double[] values =
                rates.values().stream().mapToDouble(Double::doubleValue).toArray();
        return new Row(
                rates.keySet().stream().mapToInt(Integer::intValue).toArray(),
                values,
                Arrays.stream(values).sum());
    }

    private static List<double[]> uniformised(List<Row> rows, double fastest, double meanTicks, int goal) {
        List<double[]> byTime = Stream.generate(() -> new double[rows.size()])
                .limit(HALVINGS + 1)
                .toList();
        double[] withinTicks = new double[rows.size()];
        double logFactorial = 0;
        for (int ticks = 1; ticks < meanTicks + 10 * Math.sqrt(meanTicks) + Math.min(200, rows.size()); ticks++) {
            double[] before = withinTicks;
            withinTicks = IntStream.range(0, rows.size())
                    .mapToDouble(state -> (1 - rows.get(state).total() / fastest) * before[state]
                            + rows.get(state).gain(before, goal) / fastest)
                    .toArray();
            logFactorial += Math.log(ticks);
            for (int halving = 0; halving <= HALVINGS; halving++) {
                double mean = Math.scalb(meanTicks, -halving);
                double poisson = Math.exp(ticks * Math.log(mean) - mean - logFactorial);
                for (int state = 0; state < rows.size(); state++) {
                    byTime.get(halving)[state] += poisson * withinTicks[state];
                }
            }
        }
        return byTime;
    }

    private static double[] swept(List<Row> rows, int goal) {
        double[] chances = new double[rows.size()];
        boolean hasChanged = true;
        for (int sweep = 0; hasChanged && sweep < MAX_SWEEPS; sweep++) {
            hasChanged = false;
            for (int state = rows.size() - 1; state >= 0; state--) {
                Row row = rows.get(state);
                double chance = row.total() > 0 ? row.gain(chances, goal) / row.total() : 0;
                hasChanged |= chance > (1 + SETTLED) * chances[state];
                chances[state] = chance;
            }
        }
        return chances;
    }
}
