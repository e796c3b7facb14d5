package dev.longshot.formula;

import dev.longshot.formula.term.EvaluationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The points that one thread expects to evaluate, which it computes ahead in batches of growing size. A reply is used only
 * for the very inputs that it was computed for, so the sizes may follow the clock without changing any result.
 */
final class Lookahead {
    private static final int FIRST_BATCH = 32;
    private static final int GROWTH = 8;
    private static final int MAX_BATCH = 8192;
    private static final int MAX_NUMBERS = 1 << 18;

    /** A batch is sized to take about this long at most, since the run may have no use for all of it. */
    private static final double MAX_NANOS = 5e8;

    /** After this many other points in a row, the thread has evidently turned to something else. */
    private static final int MAX_MISSES = 16;

    private final BatchFunction function;
    private final Supplier<double[]> source;
    private final int largestBatch;
    private final List<double[]> points = new ArrayList<>();
    private List<BatchFunction.Reply> replies = List.of();
    private int undrawn;
    private int batchSize = FIRST_BATCH;
    private int position;
    private int misses;

    Lookahead(BatchFunction function, int count, int numbersPerPoint, Supplier<double[]> source) {
        this.function = function;
        this.source = source;
        this.undrawn = count;
        this.largestBatch = Math.max(1, Math.min(MAX_BATCH, MAX_NUMBERS / numbersPerPoint));
    }

    boolean isOver() {
        return misses >= MAX_MISSES || (position == points.size() && undrawn <= 0);
    }

    /** Moves on by one point, and returns its reply if it has these inputs. */
    Optional<BatchFunction.Reply> next(double[] inputs) {
        if (position == points.size()) {
            computeBatch(inputs);
        }
        boolean isExpected = position < points.size() && Arrays.equals(points.get(position++), inputs);
        misses = isExpected ? 0 : misses + 1;
        return isExpected ? Optional.of(replies.get(position - 1)) : Optional.empty();
    }

    /** Computes nothing, and gives up, unless the batch begins with the point that is asked for. */
    private void computeBatch(double[] first) {
        points.clear();
        position = 0;
        for (; undrawn > 0 && points.size() < Math.min(batchSize, largestBatch); undrawn--) {
            try {
                points.add(source.get());
            } catch (EvaluationException invalidParameter) {
                // The step will fail in the same way, before it asks for a reply.
            }
        }
        if (points.isEmpty() || !Arrays.equals(points.get(0), first)) {
            points.clear();
            undrawn = 0;
            return;
        }
        long began = System.nanoTime();
        replies = function.callAll(points);
        double affordable = MAX_NANOS / Math.max(1, System.nanoTime() - began);
        batchSize = (int) Math.max(FIRST_BATCH, points.size() * Math.min(GROWTH, affordable));
    }
}
