package dev.longshot.runner.output.report;

import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.output.text.SweepText;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.study.sweep.SweepFindings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of {@code sweep}. */
public final class SweepReport {
    private SweepReport() {}

    public static String of(SweepFindings findings, Provenance provenance) {
        Page page =
                new Page(provenance.title() + (findings.question().isPresent() ? ", solved for a target" : ", swept"));
        List<String> warnings = SweepText.warnings(findings);
        page.answer(SweepText.headline(findings)
                + (warnings.isEmpty() ? "" : " Read the warnings before you rely on this."));
        warnings.forEach(page::warning);
        SweepCharts.addTo(page, findings);
        page.heading("The points").stackingTable(SweepText.table(findings).rows());
        SweepText.notes(findings).forEach(page::paragraph);
        provenance.addTo(
                page,
                "sweep",
                flags(findings),
                findings.seed(),
                findings.results().stream().map(RunResult::tables).toList());
        return page.toHtml();
    }

    private static List<String> flags(SweepFindings findings) {
        return findings.question()
                .map(question -> List.of(
                        "--solve",
                        question.key() + "=" + Numbers.exact(question.low()) + ":" + Numbers.exact(question.high())
                                + (question.isWhole() ? ":whole" : ""),
                        "--target",
                        Numbers.exact(question.target())))
                .orElseGet(() -> findings.axes().stream()
                        .flatMap(axis -> Stream.of(
                                "--vary",
                                axis.values().stream()
                                        .map(Toml::inline)
                                        .collect(Collectors.joining(",", axis.key() + "=", ""))))
                        .toList());
    }
}
