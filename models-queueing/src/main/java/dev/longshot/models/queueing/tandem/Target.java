package dev.longshot.models.queueing.tandem;

/** Which count of customers is the severity. */
enum Target {
    SECOND,
    TOTAL,
    SHORTER;

    int severity(int first, int second) {
        return this == SECOND ? second : this == TOTAL ? first + second : Math.min(first, second);
    }

    /** Counts the arrivals and transfers on the shortest way to the threshold. */
    double fewestMoves(int first, int second, int threshold) {
        if (this == TOTAL) {
            return threshold - first - second;
        }
        int transfers = Math.max(0, threshold - second);
        return transfers + Math.max(0, transfers + firstGoal(threshold) - first);
    }

    /** Returns the least length of the first queue at the event, unless the target is the total. */
    int firstGoal(int threshold) {
        return this == SHORTER ? threshold : 0;
    }

    /** Rounds a threshold up to a number of customers, small enough to add to another. */
    static int customers(double threshold) {
        return (int) Math.max(0, Math.min(Math.ceil(threshold), 1 << 29));
    }
}
