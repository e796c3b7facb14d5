package dev.longshot.runner.output.report;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.runner.Interval;
import dev.longshot.runner.config.format.PlainData;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Describes one chart to report.js, which draws it. A value that is not finite is a gap. */
final class Chart {
    /** How an axis spaces and spells its values. */
    enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers only. */
        WHOLE,
        /** Linear, and it includes zero. */
        FROM_ZERO,
        LOG,
        /** The values are decimal logarithms already, so that 1e-400 fits. */
        POWER
    }

    /** How a series is drawn. */
    enum Style {
        LINE,
        /** A line with a dot at each value. */
        CURVE,
        DASHED,
        POINTS,
        BARS
    }

    private final Map<String, Object> chart;
    private final Map<String, Object> across;
    private final List<Map<String, Object>> series = new ArrayList<>();
    private final List<Map<String, Object>> paths = new ArrayList<>();

    Chart(String xLabel, Scale xScale, String yLabel, Scale yScale) {
        across = axis(xLabel, xScale);
        chart = object("x", across, "y", axis(yLabel, yScale), "series", series, "paths", paths);
    }

    /** Sets the increasing values of x that all series share. */
    Chart at(List<? extends Number> places) {
        chart.put("at", places);
        return this;
    }

    /** Puts one name at each of 1, 2, 3... */
    Chart atNames(List<String> names) {
        across.put("names", names);
        return at(IntStream.rangeClosed(1, names.size()).boxed().toList());
    }

    Chart add(String label, Style style, List<Double> values) {
        series.add(object("label", label, "style", spell(style), "values", values));
        return this;
    }

    /** Adds a series with its intervals: a band along a line, whiskers on points. */
    Chart addIntervals(String label, Style style, List<Interval> intervals) {
        add(label, style, intervals.stream().map(Interval::value).toList());
        series.get(series.size() - 1)
                .putAll(object(
                        "low", intervals.stream().map(Interval::low).toList(),
                        "high", intervals.stream().map(Interval::high).toList()));
        return this;
    }

    /** Crosses out values of the last series. */
    Chart markDoubtful(List<Boolean> doubtful) {
        series.get(series.size() - 1).put("doubtful", doubtful);
        return this;
    }

    /**
     * Adds a grid that is shaded by shares.
     *
     * @param shares by column, and then by row
     * @param dots pairs of x and y to mark
     */
    Chart addCells(Bins columns, Bins rows, List<List<Double>> shares, List<List<Double>> dots) {
        chart.put("cells", object("x", edges(columns), "y", edges(rows), "shares", shares, "dots", dots));
        return this;
    }

    /** Adds a line that may go any way, and ends in a dot. */
    Chart addPath(List<Double> xValues, List<Double> yValues) {
        paths.add(object("x", xValues, "y", yValues));
        return this;
    }

    /** Makes a unit as long on one axis as on the other. */
    Chart toScale() {
        chart.put("toScale", true);
        return this;
    }

    String toJson() {
        return PlainData.toLine(chart);
    }

    private static List<Double> edges(Bins bins) {
        return IntStream.rangeClosed(0, bins.count())
                .mapToObj(edge -> bins.start() + edge * bins.width())
                .toList();
    }

    private static Map<String, Object> axis(String label, Scale scale) {
        return object("label", label, "scale", spell(scale));
    }

    private static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
