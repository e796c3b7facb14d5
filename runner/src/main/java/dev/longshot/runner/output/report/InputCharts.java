package dev.longshot.runner.output.report;

import dev.longshot.runner.output.report.Bins.Mass;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.run.samples.SamplePath;
import dev.longshot.runner.run.samples.SamplePath.Point;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets each input of a static model, given the event, beside its usual law. */
final class InputCharts {
    private static final int MAX_CHARTS = 24;
    private static final int CELLS = 36;

    private record Input(String name, ToDoubleFunction<Point> reader) {
        List<Mass> masses(List<SamplePath> samples) {
            return samples.stream()
                    .map(sample -> new Mass(reader.applyAsDouble(sample.points().get(0)), sample.weight()))
                    .filter(mass -> Double.isFinite(mass.value()))
                    .toList();
        }
    }

    private record Ranked(Input input, double shift) {}

    private final List<SamplePath> samplesAtEvent;
    private final List<SamplePath> plainSamples;

    private InputCharts(RunResult.Details details) {
        this.samplesAtEvent = details.samples();
        this.plainSamples = details.plainOutcomes().stream()
                .map(outcome -> new SamplePath(1.0 / details.plainOutcomes().size(), List.of(outcome)))
                .toList();
    }

    static void addTo(Page page, RunResult.Details details) {
        InputCharts charts = new InputCharts(details);
        List<Input> inputs = charts.inputs(details.observables());
        page.heading("Inputs, given the event")
                .paragraph("From " + charts.samplesAtEvent.size() + " weighted outcomes that reach the event"
                        + (charts.plainSamples.isEmpty() ? "." : ", and " + charts.plainSamples.size() + " plain ones.")
                        + (inputs.size() > MAX_CHARTS
                                ? " Of " + inputs.size() + " inputs, these " + MAX_CHARTS
                                        + (charts.plainSamples.isEmpty() ? " come first." : " move furthest.")
                                : ""));
        for (Input input : inputs.size() > MAX_CHARTS ? charts.mostMoved(inputs) : inputs) {
            charts.add(page, input);
        }
    }

    /** A model that names no observables shows its draws, or else just its severity. */
    private List<Input> inputs(List<String> observables) {
        if (!observables.isEmpty()) {
            return IntStream.range(0, observables.size())
                    .mapToObj(index -> new Input(
                            observables.get(index), point -> point.observables().get(index)))
                    .toList();
        }
        int draws = Stream.concat(samplesAtEvent.stream(), plainSamples.stream())
                .mapToInt(sample -> sample.points().get(0).draws().size())
                .min()
                .orElse(0);
        return draws == 0
                ? List.of(new Input("severity", Point::severity))
                : IntStream.range(0, draws)
                        .mapToObj(index -> new Input(
                                "draw " + (index + 1), point -> point.draws().get(index)))
                        .toList();
    }

    private List<Input> mostMoved(List<Input> inputs) {
        return inputs.stream()
                .map(input -> new Ranked(input, shift(input)))
                .sorted(Comparator.comparingDouble(Ranked::shift).reversed())
                .limit(MAX_CHARTS)
                .map(Ranked::input)
                .toList();
    }

    /** Returns the mean square distance from the usual mean, over the usual one. It also sees a shift to both sides. */
    private double shift(Input input) {
        List<Mass> plain = input.masses(plainSamples);
        double mean =
                plain.stream().mapToDouble(mass -> mass.weight() * mass.value()).sum();
        double ratio = spread(input.masses(samplesAtEvent), mean) / spread(plain, mean);
        return Double.isNaN(ratio) ? 0 : ratio;
    }

    private static double spread(List<Mass> masses, double centre) {
        return masses.stream()
                .mapToDouble(mass -> mass.weight() * Math.pow(mass.value() - centre, 2))
                .sum();
    }

    private void add(Page page, Input input) {
        List<Mass> plain = input.masses(plainSamples);
        List<Mass> atEvent = input.masses(samplesAtEvent);
        List<Mass> both = Stream.concat(plain.stream(), atEvent.stream()).toList();
        if (!both.isEmpty()) {
            Bins bins = Bins.covering(both, CELLS);
            Chart chart = new Chart("value", Scale.LINEAR, "share", Scale.FROM_ZERO).at(bins.centres());
            if (!plain.isEmpty()) {
                chart.add("usual", Style.BARS, bins.weigh(plain));
            }
            page.chart(input.name(), chart.add("given the event", Style.BARS, bins.weigh(atEvent)));
        }
    }
}
