package dev.longshot.toolkit.cycles;

/** The two parts of a measure whose event is so common that plain sampling needs no cycles. */
record PlainRatio(double numerator, double denominator) {
    /** Returns the time of some whole paths to the event, and their number. Each may take this many steps. */
    static PlainRatio ofWholePaths(PlainPath<?> path, int count, long limit) {
        double time = 0;
        for (int i = 0; i < count; i++) {
            path.restart();
            for (long steps = 0; !path.isAtEvent(); steps++) {
                path.requireWithin(steps, limit);
                time += path.timedStep();
            }
        }
        return new PlainRatio(time, count);
    }

    /** Returns the time in the event, and all the time, of the next steps of a path. */
    static PlainRatio ofWindow(PlainPath<?> path, long steps) {
        double atEvent = 0;
        double all = 0;
        for (long step = 0; step < steps; step++) {
            boolean wasAtEvent = path.isAtEvent();
            double time = path.timedStep();
            atEvent += wasAtEvent ? time : 0;
            all += time;
        }
        return new PlainRatio(atEvent, all);
    }
}
