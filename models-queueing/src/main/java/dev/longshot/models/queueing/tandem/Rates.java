package dev.longshot.models.queueing.tandem;

/** The rates of arrivals and of the two services. */
record Rates(double arrival, double first, double second) {
    boolean isStable() {
        return arrival < first && arrival < second;
    }

    /** Swaps the arrival rate with that of the server whose queue must grow (Parekh and Walrand). */
    Rates swappedFor(Target target) {
        if (!isStable()) {
            return this;
        }
        if (target == Target.SHORTER) {
            return new Rates(Math.max(first, second), Math.min(first, second), arrival);
        }
        return target == Target.TOTAL && first < second
                ? new Rates(first, arrival, second)
                : new Rates(second, first, arrival);
    }
}
