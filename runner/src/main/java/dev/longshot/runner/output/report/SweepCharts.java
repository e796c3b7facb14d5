package dev.longshot.runner.output.report;

import dev.longshot.runner.Interval;
import dev.longshot.runner.config.SweepAxis;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.SweepText;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.study.sweep.SweepFindings;
import dev.longshot.runner.study.sweep.SweepPoint;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Draws the answers of a sweep against one of its settings, with a curve for each combination of the others. */
final class SweepCharts {
    /** The script has colours for these, and for the marks of doubt and the target. */
    private static final int CURVES_OF_CHART = 5;

    private static final int MAX_CHARTS = 12;
    private static final double LOGARITHMIC_RATIO = 50;
    private static final Interval GAP = new Interval(Double.NaN, Double.NaN, Double.NaN);

    private final SweepFindings findings;
    private final SweepAxis across;
    private final boolean showsComplement;

    private SweepCharts(SweepFindings findings) {
        this.findings = findings;
        this.across = Collections.max(
                findings.axes(),
                Comparator.comparing((SweepAxis axis) ->
                                axis.isNumeric() && axis.values().size() > 1)
                        .thenComparing(axis -> axis.values().size())
                        .thenComparing(findings.axes()::indexOf));
        this.showsComplement = findings.results().stream().anyMatch(RunResult::showsComplement)
                && findings.results().stream()
                        .allMatch(result -> !result.quantity().isTime()
                                && result.answer().log10Interval().value() > -2);
    }

    static void addTo(Page page, SweepFindings findings) {
        if (findings.results().stream().anyMatch(SweepCharts::canBeDrawn)) {
            new SweepCharts(findings).addTo(page);
        }
    }

    private void addTo(Page page) {
        Map<String, List<SweepPoint>> curves = findings.points().stream()
                .collect(Collectors.groupingBy(this::curveOf, LinkedHashMap::new, Collectors.toList()));
        List<Map.Entry<String, List<SweepPoint>>> all = List.copyOf(curves.entrySet());
        String caption = "The " + noun() + " against " + across.key() + ", with its intervals";
        int shown = Math.min(all.size(), MAX_CHARTS * CURVES_OF_CHART);
        for (int first = 0; first < shown; first += CURVES_OF_CHART) {
            page.wideChart(
                    caption, chart(across.values(), all.subList(first, Math.min(shown, first + CURVES_OF_CHART))));
        }
        if (shown < all.size()) {
            page.paragraph("The charts show the first " + shown + " of " + all.size() + " curves.");
        }
        findings.solution()
                .map(this::valuesNear)
                .filter(near -> near.size() > 1 && near.size() < across.values().size())
                .ifPresent(near -> page.wideChart("The same near the solution", chart(near, all)));
    }

    private List<Object> valuesNear(Interval solution) {
        double reach = 4 * (solution.high() - solution.low());
        return across.values().stream()
                .filter(value -> Math.abs(number(value) - solution.value()) <= reach)
                .toList();
    }

    private Chart chart(List<Object> given, List<Map.Entry<String, List<SweepPoint>>> curves) {
        List<Object> values = across.isNumeric()
                ? given.stream()
                        .sorted(Comparator.comparingDouble(SweepCharts::number))
                        .toList()
                : given;
        Chart chart = axes(values);
        for (Map.Entry<String, List<SweepPoint>> curve : curves) {
            // A search may run a value twice, and the later run is the more precise.
            Map<Object, SweepPoint> byValue = new HashMap<>();
            curve.getValue().forEach(point -> byValue.put(point.settings().get(across.key()), point));
            List<Optional<RunResult>> results = values.stream()
                    .map(value -> Optional.ofNullable(byValue.get(value))
                            .flatMap(SweepPoint::result)
                            .filter(SweepCharts::canBeDrawn))
                    .toList();
            chart.addIntervals(
                            curve.getKey().isEmpty() ? noun() : curve.getKey(),
                            across.isNumeric() ? Style.CURVE : Style.POINTS,
                            results.stream()
                                    .map(result -> result.map(this::interval).orElse(GAP))
                                    .toList())
                    .markDoubtful(results.stream()
                            .map(result -> result.filter(run ->
                                            !run.isComplete() || !run.warnings().isEmpty())
                                    .isPresent())
                            .toList());
        }
        findings.question()
                .ifPresent(question -> chart.add(
                        "target",
                        Style.DASHED,
                        Collections.nCopies(
                                values.size(),
                                Math.log10(showsComplement ? 1 - question.target() : question.target()))));
        return chart;
    }

    private Chart axes(List<Object> values) {
        if (!across.isNumeric()) {
            return new Chart(across.key(), Scale.WHOLE, noun(), Scale.POWER)
                    .atNames(values.stream().map(SweepText::value).toList());
        }
        List<Double> numbers = values.stream().map(SweepCharts::number).toList();
        double first = numbers.get(0);
        double last = numbers.get(numbers.size() - 1);
        // Evenly spaced values stay on a linear scale, however many decades they span.
        boolean isLogarithmic =
                first > 0 && last / first >= LOGARITHMIC_RATIO && numbers.get(numbers.size() / 2) < (first + last) / 3;
        return new Chart(across.key(), isLogarithmic ? Scale.POWER : Scale.LINEAR, noun(), Scale.POWER)
                .at(isLogarithmic ? numbers.stream().map(Math::log10).toList() : numbers);
    }

    private String noun() {
        return (showsComplement ? "complement of the " : "") + findings.noun();
    }

    private Interval interval(RunResult result) {
        return (showsComplement == result.isComplement()
                        ? result.event()
                        : result.event().complement())
                .log10Interval();
    }

    private String curveOf(SweepPoint point) {
        return findings.axes().stream()
                .filter(axis -> !axis.equals(across) && axis.values().size() > 1)
                .map(axis ->
                        axis.key() + " = " + SweepText.value(point.settings().getOrDefault(axis.key(), "")))
                .collect(Collectors.joining(", "));
    }

    private static boolean canBeDrawn(RunResult result) {
        return result.hasEstimate() && Double.isFinite(result.log10Estimate());
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }
}
