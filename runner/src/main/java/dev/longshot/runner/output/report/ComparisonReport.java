package dev.longshot.runner.output.report;

import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.ComparisonText;
import dev.longshot.runner.output.text.ResultText;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.study.Comparison;
import java.util.List;

/** The page of {@code compare}. */
public final class ComparisonReport {
    private ComparisonReport() {}

    public static String of(Comparison comparison, Provenance provenance) {
        Page page = new Page(provenance.title() + ", algorithms compared");
        List<Comparison.Entry> answered = comparison.entries().stream()
                .filter(entry -> entry.result().isComplete())
                .toList();
        page.answer(answer(answered))
                .paragraph(ComparisonText.introduction(comparison))
                .stackingTable(ComparisonText.table(comparison).rows());
        ComparisonText.remarks(comparison).forEach(page::warning);
        if (!answered.isEmpty()) {
            addCharts(page, answered);
        }
        provenance.addTo(
                page,
                "compare",
                List.of(),
                comparison.seed(),
                comparison.entries().stream()
                        .map(entry -> entry.result().tables())
                        .toList());
        return page.toHtml();
    }

    private static String answer(List<Comparison.Entry> answered) {
        if (answered.isEmpty()) {
            return "No algorithm gave an answer at this cost.";
        }
        RunResult best = answered.get(0).result();
        List<String> low = answered.stream()
                .filter(Comparison.Entry::isLow)
                .map(Comparison.Entry::algorithm)
                .toList();
        return "The most efficient algorithm here is " + answered.get(0).algorithm() + ", which finds a "
                + best.quantity().noun() + " of "
                + Numbers.probability(best.log10Estimate(), 3) + " (" + ResultText.range(best.log10Interval(), 3)
                + ")."
                + (low.isEmpty()
                        ? ""
                        : (best.quantity().isTime() ? " Too long" : " Too low")
                                + ", and probably missing part of the event: " + String.join(", ", low) + ".");
    }

    private static void addCharts(Page page, List<Comparison.Entry> answered) {
        List<String> names = answered.stream().map(Comparison.Entry::algorithm).toList();
        List<RunResult> runs = answered.stream().map(Comparison.Entry::result).toList();
        page.heading("Side by side")
                .chart(
                        "Estimates, with their " + Numbers.percent(runs.get(0).confidence()) + " intervals",
                        new Chart(
                                        "algorithm",
                                        Scale.WHOLE,
                                        runs.get(0).quantity().noun(),
                                        Scale.POWER)
                                .atNames(names)
                                .addIntervals(
                                        "estimate",
                                        Style.POINTS,
                                        runs.stream()
                                                .map(RunResult::log10Interval)
                                                .toList()))
                .chart(
                        "W: the squared relative error times the CPU seconds; lower is better",
                        new Chart("algorithm", Scale.WHOLE, "W", Scale.POWER)
                                .atNames(names)
                                .add(
                                        "W",
                                        Style.POINTS,
                                        runs.stream()
                                                .map(run -> Math.log10(run.workNormalizedVariance()))
                                                .toList()));
    }
}
