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
        boolean refusesFractions = question.hasWholeLimits()
                && measure.isPresent()
                && measureAt(question.low() + 0.5).isEmpty()
                && measureAt(question.high() - 0.5).isEmpty();
        this.range = new SearchRange(question.low(), question.high(), question.isWhole() || refusesFractions);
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
        SearchRange ofLimits = range.preferringWholeNumbers();
        SearchLimit lowLimit = SearchLimit.low(ofLimits, this::read);
        Optional<SearchLimit> highLimit = lowLimit.reading().map(low -> SearchLimit.high(ofLimits, this::read, low));
        if (highLimit.flatMap(SearchLimit::reading).isEmpty()) {
            warnings.add("The search could not begin, since the runs at the " + (highLimit.isEmpty() ? "low" : "high")
                    + " end of the range gave no estimate. Narrow the range.");
            return Optional.empty();
        }
        return solveBetween(lowLimit, highLimit.orElseThrow());
    }

    private Optional<Interval> solveBetween(SearchLimit lowLimit, SearchLimit highLimit) {
        Reading low = lowLimit.reading().orElseThrow();
        Reading high = highLimit.reading().orElseThrow();
        if (low.side() * high.side() < 0) {
            Root root = RootSearch.find(
                    range,
                    runner.options().relativeError(),
                    low.side() > 0 ? low : high,
                    low.side() > 0 ? high : low,
                    readings,
                    this::read);
            isComplete = root.kind() != Root.Kind.UNFINISHED
                    && !Thread.currentThread().isInterrupted();
            addRemarks(root);
            return Optional.of(root.interval());
        } else if (lowLimit.advance() || highLimit.advance()) {
            return solveBetween(lowLimit, highLimit);
        }
        warnings.add(notBracketed(low, high)
                + (lowLimit.hasMoved() || highLimit.hasMoved() ? " The runs further out gave no estimate." : ""));
        return Optional.empty();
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

    private void addRemarks(Root root) {
        String whole = ", so the solution is the first whole number that meets the target.";
        if (!isComplete) {
            warnings.add("The search stopped early, so its interval is wider than it need be. "
                    + (Thread.currentThread().isInterrupted() ? "It was interrupted." : obstacle()));
        } else if (root.kind() == Root.Kind.JUMP) {
            notes.add("The answer jumps past the target, so the solution is the first value that meets it.");
        } else if (root.kind() == Root.Kind.JUMP_AT_WHOLE_NUMBER) {
            notes.add("The answer jumps at a whole number" + whole);
        } else if (root.kind() == Root.Kind.FAILED_FRACTION) {
            notes.add(obstacle() + " The search was then among fractions" + whole);
        }
        if (root.kind() == Root.Kind.JUMP && Double.isInfinite(root.below().distance())) {
            warnings.add("The event is impossible at the solution. If " + question.key()
                    + " is a count, solve in whole numbers.");
        }
        if (!root.seemsMonotone()) {
            warnings.add("The answer both rises and falls with " + question.key()
                    + ", so the solution may not be the only one. Sweep the range to see the whole curve.");
        }
        if (points.stream()
                .anyMatch(point -> !point.warnings().isEmpty()
                        && (valueOf(point) == root.above().at()
                                || valueOf(point) == root.below().at()))) {
            warnings.add("The solution rests on a run that has a warning.");
        }
    }

    private String obstacle() {
        return readings.size() >= RootSearch.MAX_READINGS
                ? "It had taken " + RootSearch.MAX_READINGS + " runs."
                : "A run gave no estimate.";
    }

    private static String notBracketed(Reading low, Reading high) {
        Reading unclear = low.side() == 0 ? low : high;
        if (unclear.side() != 0) {
            return "The answers at " + Numbers.exact(low.at()) + " and " + Numbers.exact(high.at())
                    + " lie on the same side of the target, and the range needs one on each side.";
        }
        return "The answer at " + Numbers.exact(unclear.at())
                + (Double.isFinite(unclear.distance())
                        ? " is too near the target to tell on which side it lies. Widen the range beyond that value."
                        : " cannot be told from 1. Make the opposite the model's event, and solve for its small probability.");
    }

    private Optional<Measure> measureAt(double value) {
        return runner.measureAt(Map.of(question.key(), value));
    }

    private double valueOf(SweepPoint point) {
        return (Double) Objects.requireNonNull(point.settings().get(question.key()));
    }
}
