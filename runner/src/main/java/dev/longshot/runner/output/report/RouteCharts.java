package dev.longshot.runner.output.report;

import dev.longshot.runner.Result;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.JumpRouteTable;
import dev.longshot.runner.output.text.PathRouteTable;
import dev.longshot.runner.output.text.RouteTable;
import dev.longshot.runner.statistics.RouteAnalysis;
import java.util.List;

/** Shows why the event happens: the importance factors, and the routes with their design points. */
final class RouteCharts {
    private static final int ROUTES_SHOWN = 12;
    private static final int INPUTS_SHOWN = 24;

    private RouteCharts() {}

    static void addTo(Page page, RouteAnalysis analysis) {
        if (analysis.routes().isEmpty()) {
            return;
        }
        page.heading("Why the event happens");
        if (JumpRouteTable.suits(analysis.routes())) {
            page.paragraph(JumpRouteTable.CAPTION + ".")
                    .table(new JumpRouteTable(analysis.routes(), ROUTES_SHOWN)
                            .columns()
                            .rows());
            return;
        } else if (PathRouteTable.suits(analysis.routes())) {
            LikeliestPathCharts.addTo(page, analysis.routes());
            return;
        }
        RouteTable table = new RouteTable(analysis, ROUTES_SHOWN, INPUTS_SHOWN);
        if (!table.inputs().isEmpty()) {
            List<Double> factors = analysis.importanceFactors().values().stream()
                    .limit(INPUTS_SHOWN)
                    .toList();
            page.chart(
                    "Importance factors: how much each input matters",
                    new Chart("input", Scale.WHOLE, "importance factor", Scale.FROM_ZERO)
                            .atNames(table.inputs())
                            .add("importance factor", Style.BARS, factors));
        }
        if (table.routes().size() > 1) {
            page.chart(
                    "The share of the probability that each route carries",
                    new Chart("route", Scale.WHOLE, "share", Scale.FROM_ZERO)
                            .atNames(table.routeNames())
                            .add(
                                    "share",
                                    Style.BARS,
                                    table.routes().stream()
                                            .map(Result.Route::share)
                                            .toList()));
        }
        page.paragraph(table.caption() + ". A design point is the likeliest set of inputs that causes the event.")
                .table(table.columns().rows());
    }
}
