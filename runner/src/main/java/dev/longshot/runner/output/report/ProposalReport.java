package dev.longshot.runner.output.report;

import dev.longshot.api.Advisor;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.ProposalText;
import dev.longshot.runner.study.Proposal;
import java.util.List;
import java.util.stream.IntStream;

/** The page of {@code plan}. The tables are a plugin's own, so each column of numbers gets a plain chart. */
public final class ProposalReport {
    private static final int MIN_ROWS_TO_CHART = 4;

    private ProposalReport() {}

    public static String of(Proposal proposal, Provenance provenance) {
        Page page = new Page(provenance.title() + ", a plan");
        page.answer("A pilot proposes these settings. The tables below say why.");
        proposal.notes().forEach(note -> page.paragraph("Note: " + note));
        page.code(ProposalText.toml(proposal));
        for (Advisor.Table table : proposal.tables()) {
            page.heading(table.title());
            if (!table.rows().isEmpty()) {
                page.table(ProposalText.columns(table).rows());
            }
            if (table.rows().size() >= MIN_ROWS_TO_CHART) {
                IntStream.range(0, table.columns().size()).forEach(column -> addChart(page, table, column));
            }
        }
        provenance.addTo(page, "plan", List.of(), proposal.seed(), List.of(proposal.method()));
        return page.toHtml();
    }

    private static void addChart(Page page, Advisor.Table table, int column) {
        List<Double> values = table.rows().stream()
                .map(row -> row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN)
                .toList();
        // The first column names the rows.
        if (column > 0 && values.stream().filter(Double::isFinite).distinct().count() > 1) {
            String name = ProposalText.heading(table.columns().get(column));
            page.chart(
                    name,
                    new Chart("row", Scale.WHOLE, name, Scale.LINEAR)
                            .at(IntStream.rangeClosed(1, values.size()).boxed().toList())
                            .add(name, Style.POINTS, values));
        }
    }
}
