package dev.longshot.runner.engine.calls;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Tells two replies to the same inputs apart. A solver that iterates, or sums in parallel, never quite repeats itself. */
final class ReplyTolerance {
    /** Two outputs may differ by this share of their size, or of the range of all so far if that is less. */
    private static final double SHARE = 1e-3;

    /** They may always differ by this share of their size, since the range of one reply is 0. */
    private static final double ROUNDING = 1e-6;

    private final List<DoubleSummaryStatistics> seen = new ArrayList<>();
    private double[] first = new double[0];

    void add(Call call) {
        double[] outputs = call.outputs();
        first = first.length == 0 ? outputs : first;
        for (int i = 0; i < outputs.length; i++) {
            if (seen.size() == i) {
                seen.add(new DoubleSummaryStatistics());
            }
            if (Double.isFinite(outputs[i])) {
                seen.get(i).accept(outputs[i]);
            }
        }
    }

    /** Says whether a call that has been added and its repeat both succeeded, with different outputs. */
    boolean differ(Call call, Call repeat) {
        double[] one = call.outputs();
        double[] other = repeat.outputs();
        return !call.hasFailed()
                && !repeat.hasFailed()
                && (one.length != other.length
                        || IntStream.range(0, one.length)
                                .anyMatch(i -> Double.compare(one[i], other[i]) != 0
                                        && !(Math.abs(one[i] - other[i]) <= allowed(i, one[i]))));
    }

    /** An output may be near 0 by chance, so the first reply counts toward its size too. */
    private double allowed(int index, double output) {
        double size = Math.max(Math.abs(output), index < first.length ? Math.abs(first[index]) : 0);
        double range = Math.max(0, seen.get(index).getMax() - seen.get(index).getMin());
        return Double.isFinite(size) ? SHARE * Math.min(size, range) + ROUNDING * size : 0;
    }
}
