package dev.longshot.runner.output.report;

import dev.longshot.api.Model;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.run.samples.SamplePath;
import dev.longshot.runner.run.samples.SamplePath.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Shows how the event comes about. */
final class SampleCharts {
    private static final int MAX_PATHS = 6;
    private static final int MAX_POINTS = 1500;
    private static final String TIME = "time";

    private SampleCharts() {}

    static void addTo(Page page, RunResult result, Model<?> model) {
        RunResult.Details details = result.details();
        if (details.samples().isEmpty()) {
            return;
        } else if (model.process().isStatic()) {
            InputCharts.addTo(page, details);
            return;
        }
        List<String> names = details.observables();
        List<SamplePath> samples = details.samples();
        boolean isTimed = names.contains(TIME);
        page.heading("Paths that reach the event")
                .chart(
                        "The severity of paths drawn by weight, on their way to "
                                + Numbers.rounded(model.threshold(), 6),
                        paths(
                                new Chart(isTimed ? TIME : "step", Scale.LINEAR, "severity", Scale.LINEAR),
                                samples,
                                isTimed ? reader(names, TIME) : point -> (double) point.step(),
                                Point::severity));
        addPlane(page, names, details.samples());
    }

    private static void addPlane(Page page, List<String> names, List<SamplePath> samples) {
        boolean isPlanar = names.containsAll(List.of("x", "y"));
        List<String> axes = isPlanar
                ? List.of("x", "y")
                : names.stream().filter(name -> !name.equals(TIME)).toList();
        if (axes.size() != 2) {
            return;
        }
        ToDoubleFunction<Point> across = reader(names, axes.get(0));
        ToDoubleFunction<Point> up = reader(names, axes.get(1));
        OccupancyMap map = new OccupancyMap(samples, across, up);
        Scale scale = map.suitsPaths() ? Scale.WHOLE : Scale.LINEAR;
        Chart axesAlone = new Chart(axes.get(0), scale, axes.get(1), scale);
        Chart plane = isPlanar ? axesAlone.toScale() : axesAlone;
        if (scale == Scale.WHOLE) {
            boolean isTimed = names.contains(TIME) && map.isTimedBy(reader(names, TIME));
            page.chart(
                    "Where " + samples.size() + " such paths spend their " + (isTimed ? "time" : "steps")
                            + "; they end at the dots",
                    map.addTo(plane, isTimed ? reader(names, TIME) : point -> (double) point.step()));
        } else {
            page.chart("The same paths in the plane; each ends in a dot", paths(plane, samples, across, up));
        }
    }

    private static ToDoubleFunction<Point> reader(List<String> names, String name) {
        int index = names.indexOf(name);
        return point -> point.observables().get(index);
    }

    private static Chart paths(
            Chart chart, List<SamplePath> samples, ToDoubleFunction<Point> across, ToDoubleFunction<Point> up) {
        for (SamplePath sample : samples.subList(0, Math.min(samples.size(), MAX_PATHS))) {
            List<Point> points = thinned(sample.points());
            chart.addPath(
                    points.stream().map(across::applyAsDouble).toList(),
                    points.stream().map(up::applyAsDouble).toList());
        }
        return chart;
    }

    /** Keeps evenly spaced points, the first and the last among them. */
    private static List<Point> thinned(List<Point> points) {
        return points.size() <= MAX_POINTS
                ? points
                : IntStream.range(0, MAX_POINTS)
                        .mapToObj(point -> points.get((int) (point * (points.size() - 1L) / (MAX_POINTS - 1))))
                        .toList();
    }
}
