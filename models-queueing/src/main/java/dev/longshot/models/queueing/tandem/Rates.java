package dev.longshot.models.queueing.tandem;

/** The rates of arrivals and of the two services. */
record Rates(double arrival, double first, double second) {
    boolean isStable() {
        return arrival < first && arrival < second;
    }
}
