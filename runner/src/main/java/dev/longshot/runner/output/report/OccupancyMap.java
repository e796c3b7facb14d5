package dev.longshot.runner.output.report;

import dev.longshot.runner.output.report.Bins.Mass;
import dev.longshot.runner.run.samples.SamplePath;
import dev.longshot.runner.run.samples.SamplePath.Point;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Where paths on a lattice spend their time. Lines that cross the same sites again and again would show nothing. */
final class OccupancyMap {
    private static final int MAX_CELLS_ACROSS = 80;

    private final List<SamplePath> samples;
    private final ToDoubleFunction<Point> across;
    private final ToDoubleFunction<Point> up;

    OccupancyMap(List<SamplePath> samples, ToDoubleFunction<Point> across, ToDoubleFunction<Point> up) {
        this.samples = samples;
        this.across = across;
        this.up = up;
    }

    /** Says whether both coordinates are whole numbers, and some path comes back to a site that it has left. */
    boolean suitsPaths() {
        return points().allMatch(point -> isWhole(across.applyAsDouble(point)) && isWhole(up.applyAsDouble(point)))
                && samples.stream().anyMatch(this::comesBack);
    }

    /** Says whether this clock runs along the paths. That of paths drawn from a solved chain may stand still. */
    boolean isTimedBy(ToDoubleFunction<Point> clock) {
        return samples.stream().allMatch(sample -> {
            double duration =
                    clock.applyAsDouble(sample.points().get(sample.points().size() - 1))
                            - clock.applyAsDouble(sample.points().get(0));
            return duration > 0 && Double.isFinite(duration);
        });
    }

    /** Adds the share of time in each cell, and the places where the paths end. */
    Chart addTo(Chart chart, ToDoubleFunction<Point> clock) {
        Bins columns = bins(across);
        Bins rows = bins(up);
        double[][] times = new double[columns.count()][rows.count()];
        for (SamplePath sample : samples) {
            List<Point> points = sample.points();
            for (int i = 0; i + 1 < points.size(); i++) {
                Point point = points.get(i);
                double sojourn = clock.applyAsDouble(points.get(i + 1)) - clock.applyAsDouble(point);
                times[columns.cellOf(across.applyAsDouble(point))][rows.cellOf(up.applyAsDouble(point))] +=
                        sample.weight() * Math.max(0, sojourn);
            }
        }
        double total = Arrays.stream(times).flatMapToDouble(Arrays::stream).sum();
        List<List<Double>> shares = Arrays.stream(times)
                .map(column -> Arrays.stream(column)
                        .mapToObj(time -> (double) (float) (time / total))
                        .toList())
                .toList();
        List<List<Double>> ends = samples.stream()
                .map(sample -> site(sample.points().get(sample.points().size() - 1)))
                .distinct()
                .toList();
        return chart.addCells(columns, rows, shares, ends);
    }

    private boolean comesBack(SamplePath sample) {
        Set<List<Double>> visited = new HashSet<>();
        List<Double> last = List.of();
        for (Point point : sample.points()) {
            List<Double> site = site(point);
            if (!visited.add(site) && !site.equals(last)) {
                return true;
            }
            last = site;
        }
        return false;
    }

    private Bins bins(ToDoubleFunction<Point> coordinate) {
        DoubleSummaryStatistics range = points().mapToDouble(coordinate).summaryStatistics();
        return Bins.covering(List.of(new Mass(range.getMin(), 1), new Mass(range.getMax(), 1)), MAX_CELLS_ACROSS);
    }

    private List<Double> site(Point point) {
        return List.of(across.applyAsDouble(point), up.applyAsDouble(point));
    }

    private Stream<Point> points() {
        return samples.stream().flatMap(sample -> sample.points().stream());
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Double.isFinite(value);
    }
}
