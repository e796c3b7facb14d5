package dev.longshot.runner.study.sweep;

import java.util.Optional;
import java.util.OptionalDouble;

/** One end of the range of a search. The event may be too rare there, or the model undefined, so it can move. */
final class SearchLimit {
    private static final int MAX_MOVES = 6;
    private static final int MAX_RETREATS = 3;

    private final SearchRange range;
    private final RootSearch.Instrument instrument;
    private Optional<Reading> reading = Optional.empty();
    private OptionalDouble failure = OptionalDouble.empty();
    private int moves;

    /** Reads at a limit, and while that gives nothing, halfway from there to the other. */
    SearchLimit(SearchRange range, RootSearch.Instrument instrument, double limit, double other) {
        this.range = range;
        this.instrument = instrument;
        read(limit);
        while (reading.isEmpty() && moves < MAX_RETREATS && canMoveToward(other)) {
            moveToward(other);
        }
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
        moveToward(reading.get().at());
        return true;
    }

    private boolean canMoveToward(double value) {
        return failure.isPresent()
                && Math.abs(value - failure.getAsDouble()) > (range.isWhole() ? 1 : 0)
                && !Thread.currentThread().isInterrupted();
    }

    private void moveToward(double value) {
        double from = failure.orElseThrow();
        moves++;
        read(range.simplified(range.interpolate(from, value, 0.5), from, value));
    }

    private void read(double at) {
        Optional<Reading> found = instrument
                .read(at, false)
                .flatMap(rough ->
                        rough.side() == 0 && !rough.isPrecise() ? instrument.read(at, true) : Optional.of(rough));
        if (found.isPresent()) {
            reading = found;
        } else {
            failure = OptionalDouble.of(at);
        }
    }
}
