package dev.longshot.runner.output.report;

import dev.longshot.api.Estimator;
import dev.longshot.runner.Interval;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.output.report.Chart.Scale;
import dev.longshot.runner.output.report.Chart.Style;
import dev.longshot.runner.output.text.ResultText;
import dev.longshot.runner.planning.Method;
import dev.longshot.runner.planning.auto.Trial;
import dev.longshot.runner.run.RunResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Shows what {@code auto} tried, and how those methods agree with the result. */
final class TrialCharts {
    private final RunResult result;

    private TrialCharts(RunResult result) {
        this.result = result;
    }

    static void addTo(Page page, RunResult result) {
        if (!result.trials().isEmpty()) {
            new TrialCharts(result).addTo(page);
        }
    }

    private void addTo(Page page) {
        page.heading("What auto tried").paragraph(summary());
        List<Trial> answered = result.trials().stream()
                .filter(trial -> !trial.estimate().isZero())
                .toList();
        if (answered.size() > 1 && hasResult()) {
            page.wideChart(
                    "The estimate of each trial, with its " + Numbers.percent(result.confidence()) + " interval",
                    new Chart("method", Scale.WHOLE, result.quantity().noun(), Scale.POWER)
                            .atNames(answered.stream()
                                    .map(trial -> shortName(trial, answered))
                                    .toList())
                            .addIntervals(
                                    "trial",
                                    Style.POINTS,
                                    answered.stream().map(this::interval).toList())
                            .add("result", Style.DASHED, Collections.nCopies(answered.size(), result.log10Estimate())));
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("method", "verdict", "estimate", "relative error", "steps")));
        result.trials().forEach(trial -> rows.add(row(trial)));
        page.stackingTable(rows);
        List<List<String>> remarks = result.trials().stream()
                .filter(trial -> !trial.warnings().isEmpty())
                .map(trial -> List.of(trial.label(), String.join(" ", trial.warnings())))
                .toList();
        if (!remarks.isEmpty()) {
            page.foldedFacts("What the trials said", remarks);
        }
    }

    /** Leaves out the importance function, unless the algorithm was tried with several. */
    private static String shortName(Trial trial, List<Trial> all) {
        String name = trial.method().algorithm().name();
        return all.stream()
                                .filter(other ->
                                        other.method().algorithm().name().equals(name))
                                .count()
                        > 1
                ? trial.label()
                : name;
    }

    private String summary() {
        String choice = "It chose " + result.settings("algorithm").get("name") + ".";
        if (result.isSolved()) {
            return choice + " The answer was solved for, so it needs no check by another method.";
        }
        List<Trial> others =
                result.trials().stream().filter(trial -> !isChosen(trial)).toList();
        if (others.isEmpty() || !hasResult()) {
            return choice + (others.isEmpty() ? " No other method was tried." : "");
        }
        Map<Trial.Verdict, Long> counts = others.stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.verdictOn(result.probability()), TreeMap::new, Collectors.counting()));
        return choice + " Of the other methods, in short trials, "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + spell(count.getKey()))
                        .collect(Collectors.joining(", ", "", ". "))
                + (isAgreementWithinFamily(others)
                        ? "Those that agreed work as the chosen one does, and may miss what it misses. "
                        : "")
                + "A method can miss part of an event but not invent one, so only one that found more casts doubt on the result.";
    }

    private boolean isAgreementWithinFamily(List<Trial> others) {
        Set<Estimator.Family> families = others.stream()
                .filter(trial -> trial.verdictOn(result.probability()) == Trial.Verdict.AGREES)
                .map(trial -> trial.method().family())
                .collect(Collectors.toSet());
        return result.trials().stream()
                .filter(this::isChosen)
                .anyMatch(chosen -> families.equals(Set.of(chosen.method().family())));
    }

    private List<String> row(Trial trial) {
        boolean hasEstimate = !trial.estimate().isZero();
        return List.of(
                trial.label(),
                verdict(trial),
                hasEstimate ? Numbers.probability(result.quantity().log10Of(trial.estimate()), 2) : "",
                hasEstimate ? ResultText.percentError(trial.estimate().relativeError()) : "",
                Numbers.rounded((double) trial.steps(), 3));
    }

    private String verdict(Trial trial) {
        if (isChosen(trial)) {
            return "chosen";
        }
        return switch (trial.end()) {
            case OUT_OF_STEPS -> "its pilot ran out of steps";
            case STALLED -> "gave up";
            case REFUSED -> "does not suit the model";
            case RAN, UNRESOLVED ->
                trial.estimate().isZero()
                        ? "did not reach the event"
                        : hasResult() ? spell(trial.verdictOn(result.probability())) : "";
        };
    }

    private static String spell(Trial.Verdict verdict) {
        return switch (verdict) {
            case AGREES -> "agreed";
            case HIGHER -> "found more of the event";
            case LOWER -> "found less of the event";
            case UNCLEAR -> "got too little to tell";
        };
    }

    private boolean isChosen(Trial trial) {
        Method method = trial.method();
        return method.algorithm().name().equals(result.settings("algorithm").get("name"))
                && (!method.usesImportance()
                        || method.importance()
                                .name()
                                .equals(result.settings("importance").get("name")));
    }

    private boolean hasResult() {
        return result.rough().isEmpty() && !result.probability().isZero();
    }

    /** The interval of a very rough trial is so wide that it would flatten the chart. */
    private Interval interval(Trial trial) {
        Interval log = result.quantity().inOwnUnits(trial.estimate().log10Interval(result.confidence()));
        return log.high() - log.low() < 3 ? log : new Interval(log.value(), Double.NaN, Double.NaN);
    }
}
