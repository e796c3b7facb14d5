package dev.longshot.runner.study.sweep;

import dev.longshot.api.InputException;
import dev.longshot.api.Measure;
import dev.longshot.runner.Interval;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.config.SweepAxis;
import dev.longshot.runner.config.TargetQuestion;
import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.planning.auto.Shortlist;
import dev.longshot.runner.run.RunResult;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds the value of a setting at which an experiment has a wanted answer, by a {@link RootSearch} over whole runs. */
public final class TargetSearch {
    /** The precision of a run that is far from the target. */
    private static final double ROUGH_ERROR = 0.15;

    /** A limit that gives no estimate is moved halfway to the other at most this often. */
    private static final int MAX_RETREATS = 3;

    private final TargetQuestion question;
    private final PointRunner runner;
    private final SearchRange range;
    private final List<SweepPoint> points = new ArrayList<>();
    private final List<Reading> readings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean isComplete;

    private TargetSearch(TargetQuestion question, PointRunner runner) {
        this.question = question;
        this.runner = runner;
        notes.addAll(runner.checkKeys(List.of(question.key())));
        Optional<Measure> measure = measureAt(question.low()).or(() -> measureAt(question.high()));
        if (question.target() >= 1
                && measure.filter(found -> found != Measure.MEAN_TIME).isPresent()) {
            throw new InputException("target", "must be below 1, unless the model asks for a mean time.");
        }
        boolean areLimitsWhole =
                question.low() == Math.rint(question.low()) && question.high() == Math.rint(question.high());
        boolean isWhole = areLimitsWhole
                && measure.isPresent()
                && measureAt(question.low() + 0.5).isEmpty()
                && measureAt(question.high() - 0.5).isEmpty();
        this.range = new SearchRange(question.low(), question.high(), isWhole);
    }

    public static SweepFindings run(TargetQuestion question, PointRunner runner) {
        TargetSearch search = new TargetSearch(question, runner);
        Optional<Interval> solution = search.solve();
        PointRunner.requireAnyValid(search.points);
        List<SweepPoint> ordered = search.points.stream()
                .sorted(Comparator.comparingDouble(search::valueOf))
                .toList();
        List<Object> tried =
                ordered.stream().<Object>map(search::valueOf).distinct().toList();
        return new SweepFindings(
                runner.seed(),
                List.of(new SweepAxis(question.key(), tried)),
                ordered,
                Optional.of(question),
                solution,
                search.isComplete,
                List.copyOf(search.warnings),
                List.copyOf(search.notes));
    }

    private Optional<Interval> solve() {
        Optional<Reading> low = readLimit(range.low(), range.high());
        Optional<Reading> high = low.flatMap(found -> readLimit(range.high(), found.at()));
        if (low.isEmpty() || high.isEmpty()) {
            warnings.add("The search could not begin, since the runs at the " + (low.isEmpty() ? "low" : "high")
                    + " end of the range gave no estimate.");
            return Optional.empty();
        } else if (low.get().side() * high.get().side() >= 0) {
            warnings.add(notBracketed(low.get(), high.get()));
            return Optional.empty();
        }
        boolean isFalling = low.get().side() > 0;
        RootSearch search = new RootSearch(
                range,
                runner.options().relativeError(),
                (isFalling ? low : high).orElseThrow(),
                (isFalling ? high : low).orElseThrow(),
                readings);
        isComplete = search.narrow(this::read);
        addRemarks(search);
        return Optional.of(search.root());
    }

    /** The event may be too rare at a limit, or the model undefined there. */
    private Optional<Reading> readLimit(double limit, double other) {
        double at = limit;
        Optional<Reading> reading = read(at, false);
        for (int retreat = 0; reading.isEmpty() && retreat < MAX_RETREATS && canRetreat(at, other); retreat++) {
            at = range.simplified(range.interpolate(at, other, 0.5), at, other);
            reading = read(at, false);
        }
        return reading.flatMap(
                found -> found.side() == 0 && !found.isPrecise() ? read(found.at(), true) : Optional.of(found));
    }

    private boolean canRetreat(double from, double to) {
        return !Thread.currentThread().isInterrupted() && Math.abs(to - from) > (range.isWhole() ? 1 : 0);
    }

    private Optional<Reading> read(double at, boolean isPrecise) {
        RunOptions options = runner.options();
        boolean isRough = !isPrecise && options.replications().isEmpty() && options.relativeError() < ROUGH_ERROR;
        Map<String, Object> shown = Map.of(question.key(), at);
        SweepPoint point = runner.run(
                isRough ? Map.of(question.key(), at, "run.relative-error", ROUGH_ERROR) : shown, Shortlist.NONE);
        points.add(new SweepPoint(shown, point.result(), point.error()));
        Optional<Reading> reading = point.result()
                .filter(TargetSearch::hasHonestInterval)
                .filter(result -> !Thread.currentThread().isInterrupted())
                .map(result -> new Reading(
                        at, excess(result), !isRough || result.shown().relativeError() <= options.relativeError()));
        reading.ifPresent(readings::add);
        return reading;
    }

    private static boolean hasHonestInterval(RunResult result) {
        return result.isSolved()
                || (result.hasEstimate()
                        && result.rough().isEmpty()
                        && Double.isFinite(result.log10Interval().low()));
    }

    /** A short mean time means a likely event, and so does a low availability. */
    private Interval excess(RunResult result) {
        double target = question.target();
        if (result.quantity().isTime()) {
            Interval time = result.answer().log10Interval();
            double log = Math.log10(target);
            return new Interval(log - time.value(), log - time.high(), log - time.low());
        }
        boolean isNearOne = target > 0.5;
        Interval rarer = (isNearOne == result.isComplement()
                        ? result.event()
                        : result.event().complement())
                .log10Interval();
        double log = Math.log10(
                isNearOne ? BigDecimal.ONE.subtract(BigDecimal.valueOf(target)).doubleValue() : target);
        return new Interval(rarer.value() - log, rarer.low() - log, rarer.high() - log);
    }

    private void addRemarks(RootSearch search) {
        if (!isComplete) {
            warnings.add("The search stopped early, so its interval is wider than it need be. "
                    + (readings.size() >= RootSearch.MAX_READINGS
                            ? "It had taken " + RootSearch.MAX_READINGS + " runs."
                            : Thread.currentThread().isInterrupted()
                                    ? "It was interrupted."
                                    : "A run gave no estimate."));
        } else if (search.isJump() && !range.isWhole()) {
            notes.add("The answer jumps past the target, so the solution is the first "
                    + (search.isInWholeNumbers() ? "whole number" : "value") + " that meets it.");
        }
        if (!search.seemsMonotone()) {
            warnings.add("The answer both rises and falls with " + question.key()
                    + ", so other values may meet the target too. Sweep the range to see the whole curve.");
        }
        boolean restsOnDoubt = search.bracket().stream()
                .anyMatch(end -> points.stream()
                        .anyMatch(point ->
                                valueOf(point) == end.at() && !point.warnings().isEmpty()));
        if (restsOnDoubt) {
            warnings.add("The solution rests on a run that has a warning.");
        }
    }

    private String notBracketed(Reading low, Reading high) {
        String ends = Numbers.exact(low.at()) + " and " + Numbers.exact(high.at());
        if (low.side() == 0 || high.side() == 0) {
            return "The answer at " + Numbers.exact((low.side() == 0 ? low : high).at())
                    + " is too near the target to tell on which side it lies. Widen the range beyond that value.";
        }
        return "The answers at " + ends
                + " lie on the same side of the target. Choose a range that has one on each side.";
    }

    private Optional<Measure> measureAt(double value) {
        return runner.measureAt(Map.of(question.key(), value));
    }

    private double valueOf(SweepPoint point) {
        return (Double) Objects.requireNonNull(point.settings().get(question.key()));
    }
}
