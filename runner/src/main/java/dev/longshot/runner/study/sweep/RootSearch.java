package dev.longshot.runner.study.sweep;

import dev.longshot.runner.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds where a monotone function crosses zero, from readings with confidence intervals. It keeps a <i>bracket</i>: one
 * reading whose whole interval is above zero, and one whose interval is below. So the bracket is a confidence interval for
 * the root, whatever the shape of the function. Each step draws in one end of it, by the secant or else by bisection.
 */
final class RootSearch {
    /** Runs the experiment at a value, roughly or to the full precision. There is nothing if that gave no estimate. */
    interface NoisyFunction {
        Optional<Reading> read(double at, boolean isPrecise);
    }

    static final int MAX_READINGS = 60;

    /** A reading this many margins from zero is likely to be clear of it, and seldom on the wrong side. */
    private static final double AIMED_MARGINS = 1.45;

    /** An end within this many margins of zero is not worth moving. */
    private static final double TIGHT_MARGINS = 2.2;

    private static final double STUCK_MARGINS = 3.5;

    /** Rough readings do until one comes within this many decades. */
    private static final double NEAR = 0.5;

    /** Solved answers have no margin, and are pursued to this share of the relative error. */
    private static final double RESOLUTION = 0.002;

    /** It keeps the chance of any wrong side under 5%, even if the function is flat at zero. */
    private static final double WIDENING = 0.3;

    private static final int FAILURES_BEFORE_BISECTION = 2;

    /** So few whole numbers are all worth reading, even beside an end that is tight. */
    private static final int SHORT_GAP = 4;

    private final SearchRange range;
    private final double relativeError;
    private final List<Reading> readings = new ArrayList<>();
    private final End above;
    private final End below;

    /** One end of the bracket. */
    private static final class End {
        private Reading reading;

        /** The attempts in a row that have not halved its distance from zero. */
        private int failures;

        End(Reading reading) {
            this.reading = reading;
        }

        boolean isStuck() {
            return failures >= FAILURES_BEFORE_BISECTION;
        }

        /** A stuck end takes turns, since a bisection may have brought the secant within reach. */
        boolean needsBisection() {
            return isStuck() && failures % 2 == 0;
        }
    }

    private RootSearch(SearchRange range, double relativeError, Reading above, Reading below, List<Reading> earlier) {
        this.range = range;
        this.relativeError = relativeError;
        this.above = new End(above);
        this.below = new End(below);
        earlier.forEach(this::keep);
    }

    /**
     * Searches between two readings on opposite sides. A model that takes a count may make nonsense of a fraction, so between
     * whole limits it first finds the whole number, and keeps that unless the function then passes smoothly through zero.
     *
     * @param earlier all readings so far
     */
    static Root find(
            SearchRange range,
            double relativeError,
            Reading above,
            Reading below,
            List<Reading> earlier,
            NoisyFunction function) {
        RootSearch first = new RootSearch(range.preferringWholeNumbers(), relativeError, above, below, earlier);
        if (!first.narrow(function)) {
            return first.root().as(Root.Kind.UNFINISHED);
        } else if (first.range.equals(range)) {
            return first.root();
        }
        RootSearch finer =
                new RootSearch(range, relativeError, first.above.reading, first.below.reading, first.readings);
        if (!finer.narrow(function)) {
            return first.root().as(Root.Kind.FAILED_FRACTION);
        }
        return finer.jumpsAtWholeNumbers() ? first.root().as(Root.Kind.JUMP_AT_WHOLE_NUMBER) : finer.root();
    }

    /** Narrows the bracket, and says whether that could go on to the end. */
    private boolean narrow(NoisyFunction function) {
        for (Optional<End> loose = looseEnd(); loose.isPresent(); loose = looseEnd()) {
            End end = loose.get();

            Optional<Reading> next =
                    readings.size() < MAX_READINGS ? function.read(nextValue(end), isNear()) : Optional.empty();
            if (next.isEmpty()) {
                return false;
            }
            double before = end.reading.distance();
            add(next.get());
            end.failures = end.reading.distance() < before / 2 ? 0 : end.failures + 1;
        }
        return true;
    }

    private Root root() {
        double unsafe = above.reading.at();
        double safe = below.reading.at();
        double firstMeeting = inner().filter(reading -> reading.excess().value() <= 0)
                .min(nearestTo(above))
                .orElse(below.reading)
                .at();
        boolean isJump = !range.isWhole() && isJump();
        Interval interval = range.isWhole()
                ? ordered(firstMeeting, unsafe + Math.signum(safe - unsafe), safe)
                : ordered(isJump ? firstMeeting : secant(above.reading, below.reading, 0), unsafe, safe);
        return new Root(
                interval, above.reading, below.reading, isJump ? Root.Kind.JUMP : Root.Kind.PLAIN, seemsMonotone());
    }

    /** Says whether an end could not be brought near zero, since the function jumps there. */
    private boolean isJump() {
        return Stream.of(above, below)
                        .anyMatch(end -> !Double.isFinite(end.reading.distance()) || (!isTight(end) && !hasRoom(end)))
                || isLevelBesideBracket();
    }

    /** A smooth function that falls this much within the bracket is far from zero a hundred such widths away. */
    private boolean isLevelBesideBracket() {
        double width = Math.abs(above.reading.at() - below.reading.at());
        double fall = above.reading.distance() + below.reading.distance();
        return width <= tolerance()
                && readings.stream()
                        .anyMatch(reading -> Math.abs(reading.at() - below.reading.at()) > 100 * width
                                && reading.distance() < 10 * fall);
    }

    private boolean jumpsAtWholeNumbers() {
        return isJump()
                && Stream.of(above, below)
                        .allMatch(end -> gapOf(end) <= tolerance()
                                && Math.abs(end.reading.at() - Math.rint(end.reading.at())) <= tolerance());
    }

    private boolean seemsMonotone() {
        double direction = below.reading.at() - above.reading.at();
        return readings.stream()
                .noneMatch(later -> readings.stream()
                        .anyMatch(earlier -> (later.at() - earlier.at()) * direction > 0
                                && later.isFarAbove(earlier)
                                && later.excess().value() - earlier.excess().value() > relativeError));
    }

    /** Each look near zero may land on the wrong side by chance, so the more there have been, the clearer a reading must be. */
    private void add(Reading given) {
        long unclear = readings.stream()
                .filter(reading -> reading.isPrecise() && reading.side() == 0)
                .count();
        keep(given.widened(1 + WIDENING * Math.log1p((double) unclear)));
    }

    private void keep(Reading reading) {
        readings.add(reading);
        if (reading.side() != 0 && SearchRange.isBetween(reading.at(), above.reading.at(), below.reading.at())) {
            (reading.side() > 0 ? above : below).reading = reading;
        }
    }

    private Optional<End> looseEnd() {
        return Stream.of(above, below)
                .filter(end -> hasRoom(end) && (!isTight(end) || (range.isWhole() && gapOf(end) <= SHORT_GAP)))
                .max(Comparator.comparingDouble(end -> end.reading.distance()));
    }

    /** An end that will not move gets more allowance, or chance alone would make it look like a jump. */
    private boolean isTight(End end) {
        double margins = end.isStuck() ? STUCK_MARGINS : TIGHT_MARGINS;
        return end.reading.isPrecise() && end.reading.distance() <= margins * marginOf(end.reading);
    }

    private boolean hasRoom(End end) {
        double least = range.isWhole() ? 1 : tolerance() * (end.isStuck() ? 1 : RESOLUTION);
        return gapOf(end) > least;
    }

    private double gapOf(End end) {
        return Math.abs(inwardOf(end) - end.reading.at());
    }

    private double tolerance() {
        double tolerance = RESOLUTION * relativeError * range.scaleAt(below.reading.at());
        return range.hasWholeLimits() ? Math.min(tolerance, RESOLUTION) : tolerance;
    }

    /** Returns the nearest value inward of an end that has been read precisely, or else the other end. */
    private double inwardOf(End end) {
        return inner().min(nearestTo(end))
                .orElse((end == above ? below : above).reading)
                .at();
    }

    /** Returns the precise readings inside the bracket. They are all too near zero to tell. */
    private Stream<Reading> inner() {
        return readings.stream()
                .filter(reading -> reading.isPrecise()
                        && SearchRange.isBetween(reading.at(), above.reading.at(), below.reading.at()));
    }

    private double nextValue(End end) {
        double outer = end.reading.at();
        double inner = inwardOf(end);
        double level = end.reading.side() * AIMED_MARGINS * expectedMargin();
        List<Reading> nearestFirst = readings.stream()
                .filter(reading -> Double.isFinite(reading.distance()))
                .sorted(Comparator.comparingDouble(
                        reading -> Math.abs(reading.excess().value() - level)))
                .toList();
        return nearestFirst.stream()
                .findFirst()
                .flatMap(nearest -> nearestFirst.stream()
                        .filter(other -> other.isFarAbove(nearest) || nearest.isFarAbove(other))
                        .findFirst()
                        .map(other -> secant(nearest, other, level)))
                .filter(aim -> !end.needsBisection() && SearchRange.isBetween(aim, outer, inner))
                .map(aim -> isNear() ? aim : range.keptFromEnds(aim, outer, inner))
                .map(aim -> range.simplified(aim, outer, inner))
                .orElseGet(() -> range.bisection(outer, inner, tolerance()));
    }

    private boolean isNear() {
        return readings.stream().anyMatch(reading -> reading.distance() < NEAR);
    }

    private double expectedMargin() {
        return readings.stream()
                .filter(reading -> reading.isPrecise() && Double.isFinite(reading.distance()))
                .min(Comparator.comparingDouble(Reading::distance))
                .map(this::marginOf)
                .orElse(relativeError);
    }

    private double marginOf(Reading reading) {
        return Math.max(reading.margin(), RESOLUTION * relativeError);
    }

    private double secant(Reading one, Reading other, double level) {
        double share = (level - one.excess().value())
                / (other.excess().value() - one.excess().value());
        return range.interpolate(one.at(), other.at(), share);
    }

    private static Comparator<Reading> nearestTo(End end) {
        return Comparator.comparingDouble(reading -> Math.abs(reading.at() - end.reading.at()));
    }

    private static Interval ordered(double value, double one, double other) {
        // Adding zero turns -0 into 0.
        return new Interval(value + 0.0, Math.min(one, other) + 0.0, Math.max(one, other) + 0.0);
    }
}
