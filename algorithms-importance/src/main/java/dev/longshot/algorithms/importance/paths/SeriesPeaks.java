package dev.longshot.algorithms.importance.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Notes the peaks of a series of heights, as it is given one time after another. */
final class SeriesPeaks {
    /** Heights that differ by no more than this factor are equal but for rounding. */
    private static final double EQUAL = 1 + 1e-6;

    /** The two times differ where it is a plateau. */
    record Peak(int firstTime, int lastTime, double height) {}

    private final double prominence;
    private final List<Peak> peaks = new ArrayList<>();
    private boolean isRising = true;

    /** The highest point while the series rises, and the lowest while it falls. */
    private Peak extreme = new Peak(0, 0, 0);

    /** Takes the factor by which a peak stands out from the heights before and after it. */
    SeriesPeaks(double prominence) {
        this.prominence = prominence;
    }

    void add(int time, double height) {
        if (isRising && height * EQUAL >= extreme.height()) {
            extreme = new Peak(height > extreme.height() * EQUAL ? time : extreme.firstTime(), time, height);
        } else if (isRising ? height * prominence < extreme.height() : height > extreme.height() * prominence) {
            if (isRising) {
                peaks.add(extreme);
            }
            isRising = !isRising;
            extreme = new Peak(time, time, height);
        } else if (!isRising && height < extreme.height()) {
            extreme = new Peak(time, time, height);
        }
    }

    /** A rise or a plateau that lasts to the end is no peak. */
    Stream<Peak> highestFirst() {
        return peaks.stream().sorted(Comparator.comparingDouble(Peak::height).reversed());
    }
}
