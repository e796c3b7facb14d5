package dev.longshot.runner.output.report;

import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.run.RunResult;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Shows how the replications are spread, which is what the interval rests on. */
final class ReplicationCharts {
    private static final String RATIO = "value / estimate";

    private ReplicationCharts() {}

    static void addTo(Page page, RunResult result) {
        List<Double> ratios = result.details().history().logValues().stream()
                .map(log -> Math.exp(log - result.probability().log()))
                .filter(Double::isFinite)
                .sorted()
                .toList();
        if (ratios.size() < 2 || result.probability().isZero()) {
            return;
        }
        String which = result.cost().replications() == 1
                ? "the " + ratios.size() + " groups of lineages in the one replication"
                : (ratios.size() < result.cost().replications() ? "the first " : "the ") + ratios.size()
                        + " replications";
        page.heading(result.quantity().isTime() ? "Replications, each as one over its mean time" : "Replications")
                .chart("Histogram of " + which, histogram(ratios))
                .chart("Q-Q plot: far above the line at the right, a few values carry the estimate", quantiles(ratios));
    }

    private static Chart histogram(List<Double> ratios) {
        List<Bins.Mass> masses =
                ratios.stream().map(ratio -> new Bins.Mass(ratio, 1)).toList();
        Bins bins = Bins.covering(masses, (int) Math.min(40, 2 * Math.sqrt(ratios.size())));
        return new Chart(RATIO, Scale.LINEAR, "count", Scale.FROM_ZERO)
                .at(bins.centres())
                .add("count", Style.BARS, bins.weigh(masses));
    }

    private static Chart quantiles(List<Double> sorted) {
        int count = sorted.size();
        double mean = sorted.stream().mapToDouble(ratio -> ratio / count).sum();
        double deviation = Math.sqrt(sorted.stream()
                .mapToDouble(ratio -> Math.pow(ratio - mean, 2) / (count - 1))
                .sum());
        NormalDistribution normal = NormalDistribution.of(0, 1);
        List<Double> scores = IntStream.range(0, count)
                .mapToObj(rank -> normal.inverseCumulativeProbability((rank + 0.5) / count))
                .toList();
        return new Chart("normal quantile", Scale.LINEAR, RATIO, Scale.LINEAR)
                .at(scores)
                .add("observed", Style.POINTS, sorted)
                .add(
                        "normal law",
                        Style.DASHED,
                        scores.stream().map(score -> mean + deviation * score).toList());
    }
}
