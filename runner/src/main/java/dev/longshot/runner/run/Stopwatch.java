package dev.longshot.runner.run;

import java.time.Duration;

/** Measures the time on the clock, and the CPU time of the whole process. */
final class Stopwatch {
    private final long began = System.nanoTime();
    private final double cpuAtStart = processSeconds();

    double wallSeconds() {
        return (System.nanoTime() - began) * 1e-9;
    }

    Duration leftOf(Duration limit) {
        return limit.minusNanos(System.nanoTime() - began);
    }

    double cpuSeconds() {
        return processSeconds() - cpuAtStart;
    }

    /** This source ticks in hundredths of a second, but needs no module beyond java.base. */
    private static double processSeconds() {
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toNanos()
                * 1e-9;
    }
}
