package dev.longshot.models.queueing.tandem;

import java.util.List;

/** The rates of arrivals, of service at the first queue and of service at the second: lambda, mu1 and mu2. */
record TandemRates(double arrival, double first, double second) {
    /** The moves, in the order of their indices. */
    static final List<String> MOVES = List.of("arrival", "transfer", "departure");

    static final int ARRIVAL = 0;
    static final int TRANSFER = 1;
    static final int DEPARTURE = 2;

    /** Writes the rate of each move when the queues have these lengths. */
    void write(int firstLength, int secondLength, double[] rates) {
        rates[ARRIVAL] = arrival;
        rates[TRANSFER] = firstLength > 0 ? first : 0;
        rates[DEPARTURE] = secondLength > 0 ? second : 0;
    }

    boolean isStable() {
        return arrival < first && arrival < second;
    }
}
