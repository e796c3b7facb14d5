package dev.longshot.runner.report;

import dev.longshot.api.Model;
import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.output.Findings;
import dev.longshot.runner.report.Chart.Scale;
import dev.longshot.runner.samples.Sample;
import dev.longshot.runner.samples.Sample.Moment;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Shows how the event comes about. */
final class SampleCharts {
    private static final int MOST_PATHS = 6;
    private static final int MOST_POINTS = 1500;
    private static final String TIME = "time";

    private SampleCharts() {}

    static void addTo(Page page, Findings findings, Model<?> model) {
        Findings.Answers answers = findings.answers();
        if (answers.samples().isEmpty()) {
            return;
        } else if (model.process().isStatic()) {
            InputCharts.addTo(page, answers);
            return;
        }
        List<String> names = answers.observables();
        List<Sample> samples = answers.samples().stream().limit(MOST_PATHS).toList();
        boolean isTimed = names.contains(TIME);
        page.heading("Paths that reach the event")
                .chart(
                        "The severity of paths drawn by weight, on their way to "
                                + Numbers.rounded(model.threshold(), 6),
                        paths(
                                new Chart(isTimed ? TIME : "step", Scale.LINEAR, "severity", Scale.LINEAR),
                                samples,
                                isTimed ? reader(names, TIME) : moment -> (double) moment.step(),
                                Moment::severity));
        boolean isPlanar = names.containsAll(List.of("x", "y"));
        List<String> axes = isPlanar
                ? List.of("x", "y")
                : names.stream().filter(name -> !name.equals(TIME)).toList();
        if (axes.size() == 2) {
            Chart plane = new Chart(axes.get(0), Scale.LINEAR, axes.get(1), Scale.LINEAR);
            page.chart(
                    "The same paths in the plane; each ends in a dot",
                    paths(
                            isPlanar ? plane.toScale() : plane,
                            samples,
                            reader(names, axes.get(0)),
                            reader(names, axes.get(1))));
        }
    }

    private static ToDoubleFunction<Moment> reader(List<String> names, String name) {
        int index = names.indexOf(name);
        return moment -> moment.observables().get(index);
    }

    private static Chart paths(
            Chart chart, List<Sample> samples, ToDoubleFunction<Moment> across, ToDoubleFunction<Moment> up) {
        for (Sample sample : samples) {
            List<Moment> moments = thinned(sample.moments());
            chart.addPath(
                    moments.stream().map(across::applyAsDouble).toList(),
                    moments.stream().map(up::applyAsDouble).toList());
        }
        return chart;
    }

    /** Keeps evenly spaced moments, the first and the last among them. */
    private static List<Moment> thinned(List<Moment> moments) {
        return moments.size() <= MOST_POINTS
                ? moments
                : IntStream.range(0, MOST_POINTS)
                        .mapToObj(point -> moments.get((int) (point * (moments.size() - 1L) / (MOST_POINTS - 1))))
                        .toList();
    }
}
