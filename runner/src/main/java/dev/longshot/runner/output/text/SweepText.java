package dev.longshot.runner.output.text;

import dev.longshot.runner.Interval;
import dev.longshot.runner.config.TargetQuestion;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.run.RunResult;
import dev.longshot.runner.study.sweep.SweepFindings;
import dev.longshot.runner.study.sweep.SweepPoint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What {@code sweep} prints. */
public final class SweepText {
    private SweepText() {}

    public static String of(SweepFindings findings) {
        StringBuilder text =
                new StringBuilder(headline(findings)).append("\n\n").append(table(findings));
        warnings(findings)
                .forEach(warning -> text.append("\nWarning: ").append(warning).append('\n'));
        notes(findings).forEach(note -> text.append("\nNote: ").append(note).append('\n'));
        return text.toString();
    }

    /** Returns the solution of a search, or else says what the table holds. */
    public static String headline(SweepFindings findings) {
        String mark = findings.isComplete() ? "" : " (incomplete)";
        int count = findings.points().size();
        return findings.question()
                .map(question -> solution(findings, question) + mark + ".")
                .orElse("The " + findings.noun() + " at " + count + (count == 1 ? " point" : " points") + ", from seed "
                        + findings.seed() + mark + ".");
    }

    /** Returns a row for each point, under a head. */
    public static Columns table(SweepFindings findings) {
        List<String> further = findings.results().stream()
                .flatMap(result -> result.details().furtherAnswers().keySet().stream())
                .distinct()
                .toList();
        List<String> head = new ArrayList<>(List.of("point"));
        findings.axes().forEach(axis -> head.add(axis.key()));
        head.addAll(List.of(findings.noun(), confidence(findings) + "interval", "relative error"));
        head.addAll(further);
        head.addAll(List.of("method", ""));
        Columns rows = new Columns().row(head);
        for (int i = 0; i < findings.points().size(); i++) {
            SweepPoint point = findings.points().get(i);
            List<String> cells = new ArrayList<>(List.of(Integer.toString(i + 1)));
            point.settings().values().forEach(value -> cells.add(value(value)));
            cells.addAll(point.result().map(result -> cells(result, further)).orElse(List.of(point.status())));
            rows.row(cells);
        }
        return rows;
    }

    /** Spells the value of a setting, with quotes only if it is not a plain word. */
    public static String value(Object value) {
        return value instanceof String word && word.matches("[\\w.-]+") ? word : Toml.inline(value);
    }

    /** Returns those of the whole sweep, and then those of its points and the reasons why any has no result. */
    public static List<String> warnings(SweepFindings findings) {
        return remarks(
                findings.warnings(),
                findings.points(),
                point -> point.absence().map(List::of).orElseGet(point::warnings));
    }

    public static List<String> notes(SweepFindings findings) {
        return remarks(
                findings.notes(),
                findings.points(),
                point -> point.result().map(RunResult::notes).orElse(List.of()));
    }

    private static String solution(SweepFindings findings, TargetQuestion question) {
        String wanted = "a " + findings.noun().replace("estimate", "value") + " of "
                + Numbers.exact(question.target()).replace(".0e", "e");
        return findings.solution()
                .map(found -> {
                    int digits = digits(found);
                    return "For " + wanted + ", " + question.key() + " = " + Numbers.rounded(found.value(), digits)
                            + (found.low() == found.high()
                                    ? ""
                                    : ", within " + rounded(found.low(), digits, RoundingMode.FLOOR) + " to "
                                            + rounded(found.high(), digits, RoundingMode.CEILING));
                })
                .orElse("No value of " + question.key() + " was found for " + wanted);
    }

    /** Shows a whole number in full, and of any other the digits that tell the ends apart, and one more. */
    private static int digits(Interval found) {
        double size = Math.max(Math.abs(found.low()), Math.abs(found.high()));
        return found.low() == Math.rint(found.low()) && found.value() == Math.rint(found.value())
                ? 15
                : ResultText.digits((found.high() - found.low()) / size / 2);
    }

    private static String rounded(double value, int digits, RoundingMode mode) {
        return Numbers.rounded(BigDecimal.valueOf(value).round(new MathContext(digits, mode)), digits);
    }

    private static String confidence(SweepFindings findings) {
        List<Double> levels = findings.results().stream()
                .map(RunResult::confidence)
                .distinct()
                .toList();
        return levels.size() == 1 ? Numbers.percent(levels.get(0)) + " " : "";
    }

    private static List<String> cells(RunResult result, List<String> further) {
        Interval log = result.shown().log10Interval();
        int digits = ResultText.digits(result);
        boolean isComplement = result.showsComplement();
        String range = result.isSolved() ? ResultText.bounds(result) : ResultText.range(log, digits);
        List<String> cells = new ArrayList<>(List.of(
                isComplement ? ResultText.oneMinus(result) : ResultText.probability(result),
                isComplement ? "1 - (" + range + ")" : range,
                result.isSolved()
                        ? "solved"
                        : ResultText.percentError(result.shown().relativeError())));
        Map<String, Interval> answers = result.details().furtherAnswers();
        further.forEach(name -> cells.add(Optional.ofNullable(answers.get(name))
                .map(ResultText::withInterval)
                .orElse("")));
        cells.add(String.valueOf(result.settings("algorithm").get("name")));
        cells.add(!result.isComplete() ? "incomplete" : result.warnings().isEmpty() ? "" : "see the warning");
        return cells;
    }

    /** A remark that several points share stands once, after their numbers. */
    private static List<String> remarks(
            List<String> general, List<SweepPoint> points, Function<SweepPoint, List<String>> ofPoint) {
        Map<String, List<String>> numbers = new LinkedHashMap<>();
        for (int i = 0; i < points.size(); i++) {
            for (String remark : ofPoint.apply(points.get(i))) {
                numbers.computeIfAbsent(remark, first -> new ArrayList<>()).add(Integer.toString(i + 1));
            }
        }
        List<String> remarks = new ArrayList<>(general);
        numbers.forEach((remark, at) -> remarks.add((at.size() == 1
                        ? "Point " + at.get(0)
                        : at.size() == points.size() ? "All points" : "Points " + String.join(", ", at))
                + ": " + remark));
        return remarks;
    }
}
