package dev.longshot.runner.output.report;

import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.engine.Prediction;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.run.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Shows the points at which the model was evaluated, and how well a surrogate predicted them. */
final class SurrogateCharts {
    private static final int INPUTS_IN_TABLE = 8;

    private record Point(Prediction prediction, String stage) {}

    private final RunResult.Details details;
    private final double threshold;
    private final List<Point> points;

    private SurrogateCharts(RunResult.Details details, double threshold) {
        this.details = details;
        this.threshold = threshold;
        this.points = Stream.concat(
                        details.pilotPredictions().stream().map(each -> new Point(each, "learning")),
                        details.predictions().stream().map(each -> new Point(each, "correction")))
                .toList();
    }

    static void addTo(Page page, RunResult.Details details, double threshold) {
        SurrogateCharts charts = new SurrogateCharts(details, threshold);
        if (charts.points.isEmpty()) {
            return;
        }
        page.heading("The surrogate")
                .paragraph("Each prediction was made before the model was evaluated at its point. "
                        + charts.score("While learning, it", details.pilotPredictions())
                        + charts.score("In the correction, it", details.predictions()));
        charts.addPredictions(page);
        charts.addPlane(page);
        page.table(charts.rows());
    }

    private String score(String subject, List<Prediction> predictions) {
        List<Prediction> made = predictions.stream()
                .filter(each -> !Double.isNaN(each.expected()))
                .toList();
        long right = made.stream()
                .filter(each -> (each.expected() >= threshold) == (each.severity() >= threshold))
                .count();
        double[] errors = made.stream()
                .mapToDouble(each -> Math.abs(each.expected() - each.severity()))
                .sorted()
                .toArray();
        return made.isEmpty()
                ? ""
                : subject + " was right about the event at " + right + " of " + made.size()
                        + " points, and its median error in the severity was "
                        + Numbers.rounded(errors[errors.length / 2], 2) + ". ";
    }

    private void addPredictions(Page page) {
        List<Point> sorted = sortedBy(point -> point.prediction().severity()).stream()
                .filter(point -> Double.isFinite(point.prediction().expected()))
                .toList();
        if (sorted.size() < 2) {
            return;
        }
        List<Double> severities =
                sorted.stream().map(point -> point.prediction().severity()).toList();
        Chart chart = new Chart("true severity", Scale.LINEAR, "predicted severity", Scale.LINEAR).at(severities);
        for (String stage : sorted.stream()
                .map(Point::stage)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList()) {
            chart.add(
                    stage,
                    Style.POINTS,
                    where(
                            sorted,
                            point -> point.stage().equals(stage),
                            point -> point.prediction().expected()));
        }
        page.chart(
                "Predicted against true severity; the event begins at " + Numbers.rounded(threshold, 6),
                chart.add("exact", Style.DASHED, severities));
    }

    private void addPlane(Page page) {
        List<Integer> inputs = shownInputs();
        if (inputs.size() < 2) {
            return;
        }
        List<Point> sorted = sortedBy(reader(inputs.get(0)));
        Predicate<Point> isHit = point -> point.prediction().severity() >= threshold;
        List<String> names = details.observables();
        page.chart(
                "The points, in two of the inputs",
                new Chart(names.get(inputs.get(0)), Scale.LINEAR, names.get(inputs.get(1)), Scale.LINEAR)
                        .at(where(sorted, point -> true, reader(inputs.get(0))))
                        .add("safe", Style.POINTS, where(sorted, isHit.negate(), reader(inputs.get(1))))
                        .add("event", Style.POINTS, where(sorted, isHit, reader(inputs.get(1)))));
    }

    private List<List<String>> rows() {
        List<Integer> inputs = shownInputs();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("stage", "predicted", "true"), inputs.stream().map(details.observables()::get))
                .toList());
        for (Point point : points) {
            double expected = point.prediction().expected();
            rows.add(Stream.concat(
                            Stream.of(
                                    point.stage(),
                                    Double.isNaN(expected) ? "" : Numbers.rounded(expected, 5),
                                    Numbers.rounded(point.prediction().severity(), 5)),
                            inputs.stream()
                                    .map(input -> Numbers.rounded(reader(input).applyAsDouble(point), 5)))
                    .toList());
        }
        return rows;
    }

    /** Returns the indices of some observables, the most important inputs first. */
    private List<Integer> shownInputs() {
        int kept = points.get(0).prediction().observables().size();
        return Stream.concat(details.analysis().importanceFactors().keySet().stream(), details.observables().stream())
                .map(details.observables()::indexOf)
                .filter(index -> index >= 0 && index < kept)
                .distinct()
                .limit(INPUTS_IN_TABLE)
                .toList();
    }

    private List<Point> sortedBy(ToDoubleFunction<Point> across) {
        return points.stream()
                .filter(point -> Double.isFinite(across.applyAsDouble(point)))
                .sorted(Comparator.comparingDouble(across))
                .toList();
    }

    private static ToDoubleFunction<Point> reader(int observable) {
        return point -> point.prediction().observables().get(observable);
    }

    /** Returns a value for each point, and a gap for those that fail the test. */
    private static List<Double> where(List<Point> sorted, Predicate<Point> test, ToDoubleFunction<Point> value) {
        return sorted.stream()
                .map(point -> test.test(point) ? value.applyAsDouble(point) : Double.NaN)
                .toList();
    }
}
