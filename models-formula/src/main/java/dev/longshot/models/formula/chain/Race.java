package dev.longshot.models.formula.chain;

/** Decides which transition fires next: each in proportion to its rate. */
interface Race {
    /** The winner in a state with no way out. */
    int NONE = -1;

    /** Returns the index of the winner, and leaves the sum of the rates in the slot that was set aside for it. */
    int winner(double[] state, double uniform);

    /** Writes the rate of each transition into an array, and returns their sum, which it leaves in its slot too. */
    double rates(double[] state, double[] into);

    /** Finds the first of some running sums that exceeds this share of the last, without a branch to mispredict. */
    static int search(double[] sums, int from, int count, double uniform) {
        double total = sums[from + count - 1];
        if (total == 0) {
            return NONE;
        }
        double target = total > Double.MIN_NORMAL ? uniform * total : Math.min(uniform * total, Math.nextDown(total));
        int found = from;
        for (int left = count; left > 1; left -= left / 2) {
            found += sums[found + left / 2 - 1] <= target ? left / 2 : 0;
        }
        return found - from;
    }
}
