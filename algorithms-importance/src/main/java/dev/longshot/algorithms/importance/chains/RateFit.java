package dev.longshot.algorithms.importance.chains;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the effects of a law to weighted paths. To minimise the cross-entropy is to fit a Poisson regression of the jumps
 * in each cell on its exposure. Each table has a ridge penalty, which is estimated from its own effects, so that a table
 * which explains nothing adds no noise. The pull of the penalty is capped near the noise of a count, so that it cannot
 * hold back the one effect of a table that must be large, such as that of a rare shock.
 */
final class RateFit {
    private static final int PASSES = 30;
    private static final int NEWTON_STEPS = 40;
    private static final double FIRST_PENALTY = 1;
    private static final double MIN_PENALTY = 0.1;
    private static final double MAX_PENALTY = 1e6;
    private static final double MAX_PULL_DEVIATIONS = 3;

    /** An effect this large is no noise, and is left out when the penalty of its table is estimated. */
    private static final double LARGE_EFFECT = 1;

    /** Effects keep three decimals, which keeps the plan short. */
    private static final double RESOLUTION = 1000;

    private final Cells cells;
    private final double[] jumps;
    private final double[] exposures;

    RateFit(Cells cells) {
        this.cells = cells;
        this.jumps = new double[cells.count()];
        this.exposures = new double[cells.count()];
    }

    void add(int cell, double jumped, double exposure) {
        jumps[cell] += jumped;
        exposures[cell] += exposure;
    }

    RateFit plus(RateFit other) {
        for (int cell = 0; cell < jumps.length; cell++) {
            add(cell, other.jumps[cell], other.exposures[cell]);
        }
        return this;
    }

    /** Returns the effects of each table, which it improves in turn. */
    List<double[]> effects() {
        int[] seen = IntStream.range(0, jumps.length)
                .filter(cell -> exposures[cell] > 0)
                .toArray();
        double[] expected =
                Arrays.stream(seen).mapToDouble(cell -> exposures[cell]).toArray();
        List<TableFit> tables = Arrays.stream(Cells.Table.values())
                .map(table -> new TableFit(table, seen))
                .toList();
        for (int pass = 0; pass < PASSES; pass++) {
            tables.forEach(table -> table.improve(expected));
        }
        return tables.stream()
                .map(table -> Arrays.stream(table.effects)
                        .map(effect -> Math.rint(effect * RESOLUTION) / RESOLUTION + 0.0)
                        .toArray())
                .toList();
    }

    private final class TableFit {
        final double[] effects;
        private final int[] places;
        private final double[] observed;
        private final boolean keepsPenalty;
        private double penalty;

        TableFit(Cells.Table table, int[] seen) {
            effects = new double[cells.size(table)];
            places = Arrays.stream(seen).map(cell -> cells.place(table, cell)).toArray();
            observed = new double[effects.length];
            for (int i = 0; i < seen.length; i++) {
                observed[places[i]] += jumps[seen[i]];
            }
            keepsPenalty = table == Cells.Table.DIRECTION;
            penalty = keepsPenalty ? MIN_PENALTY : FIRST_PENALTY;
        }

        /** Takes the jumps that the effects so far promise in each cell that was seen, and brings them up to date. */
        void improve(double[] expected) {
            double[] promised = new double[effects.length];
            for (int i = 0; i < places.length; i++) {
                promised[places[i]] += expected[i];
            }
            double[] factors = new double[effects.length];
            double freedom = 0;
            double squares = 0;
            for (int place = 0; place < effects.length; place++) {
                factors[place] = promised[place] > 0 ? improve(place, promised[place]) : 1;
                if (Math.abs(effects[place]) < LARGE_EFFECT) {
                    freedom += promised[place] * factors[place] / (promised[place] * factors[place] + penalty);
                    squares += effects[place] * effects[place];
                }
            }
            for (int i = 0; i < places.length; i++) {
                expected[i] *= factors[places[i]];
            }
            if (!keepsPenalty && squares > 0) {
                penalty = Math.max(MIN_PENALTY, Math.min(MAX_PENALTY, freedom / squares));
            }
        }

        /** Moves one effect to its best value by Newton's method, and returns the factor by which its rates change. */
        private double improve(int place, double promised) {
            double before = effects[place];
            for (int step = 0; step < NEWTON_STEPS; step++) {
                double now = promised * Math.exp(effects[place] - before);
                double cap = 1 + MAX_PULL_DEVIATIONS * Math.sqrt(now);
                double stiffness = Math.min(penalty, cap / Math.abs(effects[place]));
                double change = (observed[place] - now - stiffness * effects[place]) / (now + stiffness);
                effects[place] += Math.max(-1, Math.min(1, change));
                if (Math.abs(change) < 1 / (RESOLUTION * RESOLUTION)) {
                    break;
                }
            }
            return Math.exp(effects[place] - before);
        }
    }
}
