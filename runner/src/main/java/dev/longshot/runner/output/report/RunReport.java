package dev.longshot.runner.output.report;

import dev.longshot.api.Model;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.ResultText;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.statistics.ConvergenceHistory;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The page of one run. */
public final class RunReport {
    private static final String ACCEPTANCE = "acceptance";

    private final RunResult result;
    private final Page page;

    private RunReport(RunResult result, Page page) {
        this.result = result;
        this.page = page;
    }

    public static String of(RunResult result, Model<?> model, Provenance provenance) {
        Page page = new Page(provenance.title());
        RunReport report = new RunReport(result, page);
        page.answer(
                        result.showsComplement()
                                ? "The " + result.quantity().noun() + " is " + ResultText.oneMinus(result)
                                        + ". The rest of this page is about its complement, the event that was estimated. "
                                        + report.answer()
                                : report.answer())
                .facts(ResultText.headline(result).rows());
        result.warnings().forEach(page::warning);
        result.notes().forEach(page::paragraph);
        RouteCharts.addTo(page, result.details().analysis());
        SurrogateCharts.addTo(page, result.details(), model.threshold());
        report.addEstimate();
        TrialCharts.addTo(page, result);
        SampleCharts.addTo(page, result, model);
        report.addLevels();
        ReplicationCharts.addTo(page, result);
        provenance.addTo(page, "run", List.of(), result.seed(), List.of(result.tables()));
        if (result.cost().fromJournal() > 0) {
            page.paragraph("This run took its plan from a journal. If that was begun at another precision or step"
                    + " limit, the same digits need the journal too.");
        }
        return page.toHtml();
    }

    private String answer() {
        Interval log = result.shown().log10Interval();
        String confidence = "With " + Numbers.percent(result.confidence()) + " confidence it lies ";
        if (result.isSolved()) {
            return log.high() == Double.NEGATIVE_INFINITY
                            && !result.quantity().measure().isLongRun()
                    ? "The event is impossible."
                    : "The " + statement(ResultText.digits(result))
                            + ". It was solved for and not sampled, and is certain to lie from "
                            + ResultText.bounds(result) + ".";
        } else if (!result.hasEstimate()) {
            return "The run ended too early for an estimate, so the "
                    + result.quantity().noun() + " is unknown."
                    + (result.rough().isPresent() && !result.quantity().isTime()
                            ? " A rough upper bound is " + Numbers.probability(log.high(), 2) + "."
                            : "");
        } else if (log.value() == Double.NEGATIVE_INFINITY) {
            return "The event was never reached, so there is no estimate. " + confidence + "below "
                    + Numbers.probability(log.high(), 2) + ".";
        }
        int digits = ResultText.digits(result.shown().relativeError());
        String soFar = result.rough().isPresent() ? "As a rough estimate," : "So far";
        return (result.isComplete() ? "The " : "The run is incomplete. " + soFar + " the ") + statement(digits)
                + (log.value() < -1 && !result.quantity().measure().isLongRun()
                        ? ", or about 1 in " + Numbers.probability(-log.value(), 2)
                        : "")
                + ". "
                + (Double.isFinite(log.low())
                        ? confidence + "between " + Numbers.probability(log.low(), digits) + " and "
                                + Numbers.probability(log.high(), digits) + "."
                        : "Its error is not yet known.")
                + (result.warnings().isEmpty() ? "" : " Read the warnings before you rely on this.");
    }

    /** Returns what follows "The" in the sentence that gives the estimate. */
    private String statement(int digits) {
        String value = Numbers.probability(result.shown().log10Interval().value(), digits);
        return switch (result.quantity().measure()) {
            case PROBABILITY -> "event has a probability of " + value;
            case STEADY_STATE ->
                "event holds for a share of " + value + " of the time in the long run"
                        + result.nines()
                                .filter(nines -> nines.value() >= 1)
                                .map(nines -> ", which makes " + Numbers.rounded(nines.value(), 3) + " nines")
                                .orElse("");
            case MEAN_TIME ->
                "mean time until the event is " + value + result.quantity().unit();
        };
    }

    private void addEstimate() {
        List<Result.TailPoint> tail = result.details().tail();
        List<ConvergenceHistory.Checkpoint> checkpoints = result.details().history().checkpoints().stream()
                .filter(point -> !point.estimate().isZero())
                .toList();
        // The usual band of a rough result's replications would be too narrow.
        if (result.rough().isPresent() || (tail.size() < 2 && checkpoints.size() < 2)) {
            return;
        }
        String band = result.isSolved()
                ? ", with its bounds"
                : ", with its " + Numbers.percent(result.confidence()) + " band";
        page.heading("The estimate");
        result.details().tailNote().ifPresent(page::paragraph);
        if (tail.size() > 1) {
            page.chart(
                    "Tail curve: the probability of reaching each severity" + band,
                    new Chart("severity", Scale.LINEAR, "probability", Scale.POWER)
                            .at(tail.stream().map(Result.TailPoint::severity).toList())
                            .addIntervals(
                                    "probability",
                                    Style.LINE,
                                    tail.stream()
                                            .map(Result.TailPoint::log10Probability)
                                            .toList()));
        }
        if (checkpoints.size() > 1 && !result.isSolved()) {
            page.chart("Convergence: the estimate as replications came in" + band, convergence(checkpoints));
        }
    }

    private Chart convergence(List<ConvergenceHistory.Checkpoint> checkpoints) {
        return new Chart("replications", Scale.LOG, result.quantity().noun(), Scale.POWER)
                .at(checkpoints.stream()
                        .map(ConvergenceHistory.Checkpoint::replications)
                        .toList())
                .addIntervals(
                        "estimate",
                        Style.LINE,
                        checkpoints.stream().map(this::bandAt).toList())
                .add("final", Style.DASHED, Collections.nCopies(checkpoints.size(), result.log10Estimate()));
    }

    /** The intervals of the first few replications are so wide that they would flatten the rest of the chart. */
    private Interval bandAt(ConvergenceHistory.Checkpoint point) {
        Interval log = result.quantity().inOwnUnits(point.estimate().log10Interval(result.confidence()));
        return point.replications() < Math.min(5, result.cost().replications() / 4)
                ? new Interval(log.value(), Double.NaN, Double.NaN)
                : log;
    }

    private void addLevels() {
        List<Result.Level> levels = result.details().levels();
        if (levels.isEmpty()) {
            return;
        }
        List<Integer> stages = IntStream.rangeClosed(1, levels.size()).boxed().toList();
        Chart chances = new Chart("stage", Scale.WHOLE, "probability", Scale.FROM_ZERO)
                .at(stages)
                .addIntervals(
                        "probability",
                        Style.POINTS,
                        levels.stream().map(Result.Level::probability).toList());
        List<Double> acceptance = levels.stream()
                .map(level -> level.diagnostics().getOrDefault(ACCEPTANCE, Double.NaN))
                .toList();
        boolean shakes = acceptance.stream().anyMatch(Double::isFinite);
        page.heading("Levels")
                .chart(
                        "The probability of each level, given the one before"
                                + (shakes ? ", and the share of moves accepted" : ""),
                        shakes ? chances.add(ACCEPTANCE, Style.POINTS, acceptance) : chances)
                .chart(
                        "The cost of each level, in one replication",
                        new Chart("stage", Scale.WHOLE, "steps", Scale.FROM_ZERO)
                                .at(stages)
                                .add(
                                        "steps",
                                        Style.BARS,
                                        levels.stream().map(Result.Level::steps).toList()))
                .table(ResultText.levels(result).rows());
    }
}
