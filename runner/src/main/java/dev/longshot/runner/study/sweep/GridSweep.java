package dev.longshot.runner.study.sweep;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.SweepAxis;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.planning.auto.Shortlist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs every combination of some values. The last axis changes fastest. */
public final class GridSweep {
    /** A shortlist serves this many points, and then {@code auto} tries every method again. */
    private static final int POINTS_OF_SHORTLIST = 3;

    private final List<SweepAxis> axes;
    private final PointRunner runner;
    private final List<SweepPoint> points = new ArrayList<>();
    private int shortlistedPoints;

    private GridSweep(List<SweepAxis> axes, PointRunner runner) {
        this.axes = axes;
        this.runner = runner;
    }

    public static SweepFindings run(List<SweepAxis> axes, PointRunner runner) {
        double size = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
        if (axes.isEmpty() || size > SweepAxis.MAX_POINTS) {
            throw new InputException(
                    "sweep",
                    axes.isEmpty()
                            ? "nothing is varied."
                            : "the grid has " + Numbers.rounded(size, 6) + " points, and may have "
                                    + SweepAxis.MAX_POINTS + ".");
        }
        List<String> notes = new ArrayList<>(
                runner.checkKeys(axes.stream().map(SweepAxis::key).toList()));
        GridSweep sweep = new GridSweep(axes, runner);
        sweep.runFrom(0, Map.of());
        PointRunner.requireAnyValid(sweep.points);
        if (sweep.shortlistedPoints > 0) {
            notes.add("At " + sweep.shortlistedPoints + " of " + sweep.points.size()
                    + " points, auto began with the methods that had done best at a point before.");
        }
        return new SweepFindings(
                runner.seed(),
                axes,
                List.copyOf(sweep.points),
                Optional.empty(),
                Optional.empty(),
                sweep.points.stream().allMatch(SweepPoint::isComplete),
                List.of(),
                List.copyOf(notes));
    }

    private void runFrom(int depth, Map<String, Object> outer) {
        SweepAxis axis = axes.get(depth);
        List<Map<String, Object>> line = axis.values().stream()
                .map(value -> with(outer, axis.key(), value))
                .toList();
        if (depth < axes.size() - 1) {
            line.forEach(settings -> runFrom(depth + 1, settings));
        } else {
            runLine(line, axis.isNumeric());
        }
    }

    /** Only points that differ in one number are neighbours, and only a point that tried every method is learned from. */
    private void runLine(List<Map<String, Object>> line, boolean areNeighbours) {
        Shortlist shortlist = Shortlist.NONE;
        int uses = 0;
        for (Map<String, Object> settings : line) {
            SweepPoint point = runner.run(settings, shortlist);
            points.add(point);
            boolean isSound =
                    areNeighbours && point.isComplete() && point.warnings().isEmpty();
            if (shortlist.equals(Shortlist.NONE)) {
                shortlist = point.result()
                        .filter(result -> isSound && !result.isOpposite())
                        .map(result -> Shortlist.of(result.trials(), result.probability()))
                        .orElse(Shortlist.NONE);
                uses = 0;
            } else {
                shortlistedPoints += point.result().isPresent() ? 1 : 0;
                uses++;
                shortlist = isSound && uses < POINTS_OF_SHORTLIST ? shortlist : Shortlist.NONE;
            }
        }
    }

    private static Map<String, Object> with(Map<String, Object> settings, String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(settings);
        more.put(key, value);
        return Collections.unmodifiableMap(more);
    }
}
