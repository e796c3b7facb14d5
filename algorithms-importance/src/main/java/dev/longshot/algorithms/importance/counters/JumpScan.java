package dev.longshot.algorithms.importance.counters;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.StalledException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;

/**
 * Finds the jumps from one state. It varies one draw of the step at a time, and bisects wherever the target changes. Each new
 * target is a start for varying the other draws, since a jump may need both a short wait and a rare choice. So is the end of the
 * path, since another draw may decide whether it ends at the event.
 *
 * <p>Bisection between two different targets cannot pass over a third, so it finds a jump of 1e-12 in the middle of a draw's range.
 * It misses one that lies between two ranges with the same target.
 */
final class JumpScan {
    private static final int MAX_JUMPS = 64;

    /** A draw need not be unusual if its range is likelier than this. */
    private static final double USUAL = 0.6;

    /** Every range is at least this wide, so that its probability is known to several digits. */
    private static final double THINNEST = 2e-12;

    private static final double[] GRID = {0, 0.25, 0.5, 0.8, 1.2, 1.7, 2.3, 3, 4, 5, 6, 8, 11, DrawRange.FURTHEST};

    /** The step that is scanned. */
    interface Step {
        int targetOf(double[] point);

        /** Returns how many draws the last call took. */
        int draws();
    }

    /** A point from which to vary the draws, and the range of the one that led there, if any did. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Start(double[] point, int target, List<DrawRange> known) {}

    private final Step step;
    private final Deque<Start> starts = new ArrayDeque<>();
    private final List<FoundJump> jumps = new ArrayList<>();

    private JumpScan(Step step) {
        this.step = step;
    }

    /** Returns the jumps that do not end the path, those that need fewest unusual draws first. */
    static List<FoundJump> of(Step step, int dimension) {
        JumpScan scan = new JumpScan(step);
        double[] medians = new double[dimension];
        scan.varyDraws(new Start(medians, step.targetOf(medians), List.of()));
        while (!scan.starts.isEmpty()) {
            if (scan.jumps.stream()
                            .filter(jump -> !FoundJump.isDeadEnd(jump.target()))
                            .count()
                    > MAX_JUMPS) {
                throw tooManyJumps();
            }
            Start start = scan.starts.remove();
            if (scan.isNew(start)) {
                scan.varyDraws(start);
            }
        }
        return scan.jumps.stream()
                .filter(jump -> jump.target() != FoundJump.END)
                .toList();
    }

    private static StalledException tooManyJumps() {
        return new StalledException(
                "A state of the process has more than " + MAX_JUMPS + " jumps, too many to find them all.");
    }

    private boolean isNew(Start start) {
        return jumps.stream().filter(jump -> jump.target() == start.target()).noneMatch(jump -> isOf(jump, start));
    }

    /** Where clocks race, the range of one jump differs a little from every start, so the varied one need only overlap. */
    private static boolean isOf(FoundJump jump, Start start) {
        DrawRange varied = start.known().get(0);
        return jump.contains(start.point())
                || (jump.ranges().stream().anyMatch(varied::overlaps)
                        && jump.ranges().stream()
                                .allMatch(range -> range.draw() == varied.draw() || range.contains(start.point())));
    }

    private void varyDraws(Start start) {
        List<DrawRange> ranges = new ArrayList<>(start.known());
        step.targetOf(start.point());
        int draws = step.draws();
        for (int draw = 0; draw < draws; draw++) {
            int varied = draw;
            if (start.known().stream().noneMatch(range -> range.draw() == varied)) {
                slices(start.point(), draw).forEach((range, target) -> {
                    if (range.contains(start.point()) && target == start.target()) {
                        ranges.add(range);
                    } else {
                        starts.add(
                                new Start(Vectors.with(start.point(), varied, range.median()), target, List.of(range)));
                    }
                });
            }
        }
        ranges.removeIf(range -> range.probability() > USUAL);
        jumps.add(new FoundJump(start.target(), List.copyOf(ranges)));
    }

    /** Cuts the range of one draw into slices, each with its target. */
    private Map<DrawRange, Integer> slices(double[] point, int draw) {
        DoubleToIntFunction targetAt = value -> step.targetOf(Vectors.with(point, draw, value));
        double[] grid = DoubleStream.concat(
                        Arrays.stream(GRID).flatMap(value -> DoubleStream.of(0 - value, value)),
                        DoubleStream.of(point[draw]))
                .sorted()
                .distinct()
                .toArray();
        Map<DrawRange, Integer> slices = new LinkedHashMap<>();
        double low = grid[0];
        int target = targetAt.applyAsInt(low);
        for (int k = 1; k < grid.length; k++) {
            int atNext = targetAt.applyAsInt(grid[k]);
            while (target != atNext && low < grid[k]) {
                if (slices.size() == 2 * MAX_JUMPS) {
                    throw tooManyJumps();
                }
                double high = firstChange(targetAt, target, Math.max(low, grid[k - 1]), grid[k]);
                slices.put(new DrawRange(draw, low, high), target);
                low = high;
                target = targetAt.applyAsInt(low);
            }
        }
        slices.put(new DrawRange(draw, low, DrawRange.FURTHEST), target);
        slices.keySet().removeIf(range -> range.high() - range.low() < THINNEST);
        return slices;
    }

    private static double firstChange(DoubleToIntFunction targetAt, int target, double same, double other) {
        double low = same;
        double high = other;
        while (high - low > DrawRange.RESOLUTION) {
            double middle = (low + high) / 2;
            if (targetAt.applyAsInt(middle) == target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
