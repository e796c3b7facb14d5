package dev.longshot.runner.report;

import dev.longshot.runner.compare.Comparison;
import dev.longshot.runner.format.Numbers;
import dev.longshot.runner.output.Findings;
import dev.longshot.runner.output.TextResult;
import dev.longshot.runner.report.Chart.Scale;
import dev.longshot.runner.report.Chart.Style;
import java.util.List;

/** The page of {@code compare}. */
public final class ComparisonReport {
    private ComparisonReport() {}

    public static String of(Comparison comparison, Recipe recipe) {
        Page page = new Page(recipe.title() + ", algorithms compared");
        List<Comparison.Entry> answered = comparison.entries().stream()
                .filter(entry -> entry.findings().isComplete())
                .toList();
        page.answer(answer(answered))
                .paragraph(comparison.terms())
                .table(comparison.table().rows());
        comparison.remarks().forEach(page::warning);
        if (!answered.isEmpty()) {
            addCharts(page, answered);
        }
        recipe.addTo(
                page,
                "compare",
                comparison.seed(),
                comparison.entries().stream()
                        .map(entry -> entry.findings().tables())
                        .toList());
        return page.toHtml();
    }

    private static String answer(List<Comparison.Entry> answered) {
        if (answered.isEmpty()) {
            return "No algorithm gave an answer at this cost.";
        }
        Findings best = answered.get(0).findings();
        List<String> low = answered.stream()
                .filter(Comparison.Entry::isLow)
                .map(Comparison.Entry::algorithm)
                .toList();
        return "The most efficient algorithm here is " + answered.get(0).algorithm() + ", which finds a probability of "
                + Numbers.probability(best.log10Estimate(), 3) + " (" + TextResult.range(best.log10Interval(), 3)
                + ")."
                + (low.isEmpty()
                        ? ""
                        : " Too low, and probably missing part of the event: " + String.join(", ", low) + ".");
    }

    private static void addCharts(Page page, List<Comparison.Entry> answered) {
        List<String> names = answered.stream().map(Comparison.Entry::algorithm).toList();
        List<Findings> runs = answered.stream().map(Comparison.Entry::findings).toList();
        page.heading("Side by side")
                .chart(
                        "Estimates, with their " + Numbers.percent(runs.get(0).confidence()) + " intervals",
                        new Chart("algorithm", Scale.WHOLE, "probability", Scale.POWER)
                                .atNames(names)
                                .addIntervals(
                                        "estimate",
                                        Style.POINTS,
                                        runs.stream()
                                                .map(Findings::log10Interval)
                                                .toList()))
                .chart(
                        "W: the squared relative error times the CPU seconds; lower is better",
                        new Chart("algorithm", Scale.WHOLE, "W", Scale.POWER)
                                .atNames(names)
                                .add(
                                        "W",
                                        Style.POINTS,
                                        runs.stream()
                                                .map(run -> Math.log10(run.merit()))
                                                .toList()));
    }
}
