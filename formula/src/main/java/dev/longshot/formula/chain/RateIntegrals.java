package dev.longshot.formula.chain;

import static dev.longshot.formula.chain.RateWindows.EARLIEST;
import static dev.longshot.formula.state.StateLayout.TIME;

import dev.longshot.formula.enclosure.TimeEnclosures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Bounds the integral of each rate over the horizon, were the variables to stay as they are. That is the scale on which a spike or a
 * short window counts, however rare its jump. It decides only how fast paths are sampled, and never their law.
 */
final class RateIntegrals {
    /** A bound is good enough if it is at most this many times what the rates at a few points suggest. */
    private static final double SLACK = 8;

    private static final int POINTS = 8;
    private static final int MAX_SPLITS = 400;
    private static final int MAX_REMEMBERED_NUMBERS = 2_000_000;

    /** Points lie this far into their cells. It is irrational, so that they do not keep in step with a periodic rate. */
    private static final double OFFSET = (Math.sqrt(5) - 1) / 2;

    /** A rate may be infinite at the start, so the first cell is cut this unevenly. */
    private static final double FIRST_CUT = 1.0 / 1024;

    /** A span of time, with the bound on one rate's integral there, and a guess at it. */
    private record Cell(double from, double to, double bound, double guess) {}

    private final TimeEnclosures rates;
    private final double horizon;
    private final int[] timeSlots;
    private final Map<List<Double>, double[]> remembered = new ConcurrentHashMap<>();

    /** Takes the variables that hold times, as {@code since} does. A rate may be undefined before those, so its integral starts at the latest that has passed. */
    RateIntegrals(TimeEnclosures rates, double horizon, int[] timeSlots) {
        this.rates = rates;
        this.horizon = horizon;
        this.timeSlots = timeSlots;
    }

    /** Returns the bounds, which must not be changed; infinite where none is known. It overwrites the state's enclosures, which must be prepared. */
    double[] of(double[] state) {
        double from = EARLIEST;
        for (int slot : timeSlots) {
            from = state[slot] < state[TIME] ? Math.max(from, Math.nextUp(state[slot])) : from;
        }
        List<Double> key = rates.fixedValues(state);
        key.add(from);
        double[] known = remembered.get(key);
        if (known == null) {
            known = integrate(state, from);
            if ((long) remembered.size() * (3 * key.size() + known.length + 20) > MAX_REMEMBERED_NUMBERS) {
                remembered.clear();
            }
            remembered.put(key, known);
        }
        return known;
    }

    private double[] integrate(double[] state, double from) {
        double[] bounds = new double[rates.count()];
        double length = horizon - from;
        if (!(length > 0 && Double.isFinite(length))) {
            Arrays.fill(bounds, Double.POSITIVE_INFINITY);
            return bounds;
        }
        double[] guesses = new double[bounds.length];
        for (int k = 0; k < POINTS; k++) {
            double time = from + length * (k + (k + 1) * OFFSET % 1) / POINTS;
            rates.enclose(state, time, time);
            Arrays.setAll(guesses, i -> guesses[i] + rates.enclosure(state, i).low() * length / POINTS);
        }
        rates.enclose(state, from, Math.max(from, Math.nextDown(horizon)));
        Arrays.setAll(bounds, i -> rates.enclosure(state, i).high() * length);
        Arrays.setAll(bounds, i -> bounds[i] <= SLACK * guesses[i] ? bounds[i] : refine(state, i, from));
        return bounds;
    }

    /** Splits the cell with the greatest bound, again and again. */
    private double refine(double[] state, int transition, double start) {
        PriorityQueue<Cell> cells =
                new PriorityQueue<>(Comparator.comparingDouble(Cell::bound).reversed());
        cells.add(cell(state, transition, start, horizon));
        double guess = cells.element().guess();
        for (int split = 0;
                split < MAX_SPLITS && !cells.isEmpty() && cells.element().bound() * cells.size() > SLACK * guess;
                split++) {
            Cell worst = cells.element();
            boolean isSteep = worst.from() == start && worst.guess() > 0;
            double cut = worst.from() + (worst.to() - worst.from()) * (isSteep ? FIRST_CUT : 0.5);
            if (cut <= worst.from() || cut >= worst.to() || Double.isInfinite(guess)) {
                break;
            }
            guess -= cells.remove().guess();
            for (Cell half :
                    new Cell[] {cell(state, transition, worst.from(), cut), cell(state, transition, cut, worst.to())}) {
                guess += half.guess();
                if (half.bound() > 0) {
                    cells.add(half);
                }
            }
        }
        return cells.stream().mapToDouble(Cell::bound).sum();
    }

    private Cell cell(double[] state, int transition, double from, double to) {
        double point = from + OFFSET * (to - from);
        rates.enclose(state, point, point);
        double guess = rates.enclosure(state, transition).high() * (to - from);
        rates.enclose(state, from, Math.max(from, Math.nextDown(to)));
        return new Cell(from, to, rates.enclosure(state, transition).high() * (to - from), guess);
    }
}
