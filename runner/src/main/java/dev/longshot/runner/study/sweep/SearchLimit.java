package dev.longshot.runner.study.sweep;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One end of the range of a search. The event may be too rare there, or the model undefined, so it can move. */
final class SearchLimit {
    private static final int MAX_MOVES = 12;
    private static final int MAX_RETREATS = 5;

    /** The shares of the range that are tried before its high limit. */
    private static final List<Double> APPROACH = List.of(1 / 16.0, 1 / 4.0);

    private final SearchRange range;
    private final RootSearch.NoisyFunction function;
    private Optional<Reading> reading = Optional.empty();
    private OptionalDouble failure = OptionalDouble.empty();
    private int moves;

    private SearchLimit(SearchRange range, RootSearch.NoisyFunction function) {
        this.range = range;
        this.function = function;
    }

    static SearchLimit low(SearchRange range, RootSearch.NoisyFunction function) {
        SearchLimit limit = new SearchLimit(range, function);
        limit.read(range.low());
        return limit.retreatingToward(range.high());
    }

    /** A generous limit on the rare side may take far longer than the whole search, so it stops short if the target lies nearer. */
    static SearchLimit high(SearchRange range, RootSearch.NoisyFunction function, Reading low) {
        SearchLimit limit = new SearchLimit(range, function);
        boolean hasRoom = low.side() > 0 && (!range.isWhole() || range.high() - low.at() >= 1 / APPROACH.get(0));
        for (double share : hasRoom ? APPROACH : List.<Double>of()) {
            limit.read(range.simplified(range.interpolate(low.at(), range.high(), share), low.at(), range.high()));
            if (limit.hasMoved()
                    || limit.reading.filter(found -> found.side() < 0).isPresent()) {
                return limit.retreatingToward(low.at());
            }
        }
        limit.read(range.high());
        return limit.retreatingToward(low.at());
    }

    Optional<Reading> reading() {
        return reading;
    }

    boolean hasMoved() {
        return failure.isPresent();
    }

    /** Reads halfway back to where it failed, and returns false if it cannot. */
    boolean advance() {
        if (reading.isEmpty()
                || moves >= MAX_MOVES
                || !canMoveToward(reading.get().at())) {
            return false;
        }
        moveToward(reading.get().at(), 0.5);
        return true;
    }

    /** While there is no reading, goes from the failure toward this value: by a half, by three quarters, and so on. */
    private SearchLimit retreatingToward(double other) {
        while (reading.isEmpty() && moves < MAX_RETREATS && canMoveToward(other)) {
            moveToward(other, 1 - Math.scalb(0.5, -moves));
        }
        return this;
    }

    private boolean canMoveToward(double value) {
        return failure.isPresent()
                && Math.abs(value - failure.getAsDouble()) > (range.isWhole() ? 1 : 0)
                && !Thread.currentThread().isInterrupted();
    }

    private void moveToward(double value, double share) {
        double from = failure.orElseThrow();
        moves++;
        read(range.simplified(range.interpolate(from, value, share), from, value));
    }

    private void read(double at) {
        Optional<Reading> found = function.read(at, false)
                .flatMap(rough ->
                        rough.side() == 0 && !rough.isPrecise() ? function.read(at, true) : Optional.of(rough));
        if (found.isPresent()) {
            reading = found;
        } else {
            failure = OptionalDouble.of(at);
        }
    }
}
