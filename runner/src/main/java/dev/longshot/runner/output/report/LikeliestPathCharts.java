package dev.longshot.runner.output.report;

import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.PathRouteTable;
import java.util.List;

/** Shows the likeliest path of each route of a process. */
final class LikeliestPathCharts {
    private static final int ROUTES_SHOWN = 12;
    private static final int ROUTES_DRAWN = 4;
    private static final int OBSERVABLES_SHOWN = 24;
    private static final int OBSERVABLES_DRAWN = 5;

    private LikeliestPathCharts() {}

    static void addTo(Page page, List<Result.Route> routes) {
        PathRouteTable table = new PathRouteTable(routes, ROUTES_SHOWN, OBSERVABLES_SHOWN);
        page.paragraph(table.caption() + ". The likeliest path is the one that needs the least noise.")
                .table(table.columns().rows());
        for (int index = 0; index < Math.min(ROUTES_DRAWN, routes.size()); index++) {
            Result.Route route = routes.get(index);
            List<String> moving = new PathRouteTable(List.of(route), 1, OBSERVABLES_DRAWN).observables();
            Chart chart = new Chart(table.clock(), Scale.LINEAR, "value", Scale.LINEAR)
                    .at(PathRouteTable.values(route, table.clock()));
            (moving.isEmpty() ? List.of(PathRouteTable.SEVERITY) : moving)
                    .forEach(name -> chart.add(name, Style.LINE, PathRouteTable.values(route, name)));
            page.chart(
                    "The likeliest path of route " + (index + 1) + ", which has "
                            + Numbers.rounded(100 * route.share(), 2) + "% of the probability",
                    chart);
        }
    }
}
