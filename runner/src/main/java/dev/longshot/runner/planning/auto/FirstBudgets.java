package dev.longshot.runner.planning.auto;

import dev.longshot.runner.planning.Setup;
import java.util.function.IntSupplier;

/** The budgets of the first trials, which are smaller where a step is likely to be costly. */
final class FirstBudgets {
    private static final long OF_PROCESS = 400_000;

    /** A step of a static model is a whole outcome. */
    private static final long OF_STATIC_MODEL = 30_000;

    /** A step of a costly process is a call of another program. */
    private static final long OF_PROGRAM = 3000;

    /** A step with this many variables or draws is taken to cost one simple step more. */
    private static final int VARIABLES_PER_STEP = 8;

    /** A short trial only tells whether the event is common, and gets the usual budget divided by this. */
    private static final int SHORT_TRIAL_DIVISOR = 10;

    /** Shaking gets to an error of about 30% on this budget times the squared logarithm of the probability. */
    private static final double CHECK_PER_SQUARED_LOG = 110;

    /** A check gets at least this many times the budget of a trial. */
    private static final int MIN_CHECK_BUDGETS = 3;

    /** A check may take this many times the budget of a direct method. */
    private static final int MAX_CHECK_BUDGETS = 4;

    private FirstBudgets() {}

    static long ofShortTrial(Setup<?> setup) {
        return ofTrial(setup) / SHORT_TRIAL_DIVISOR;
    }

    /** Returns the budget of the one trial that checks an estimate. It grows with the number of levels on the way. */
    static long ofCheck(Setup<?> setup, double logProbability, IntSupplier drawsOfOutcome) {
        double wanted = Math.max(
                (double) MIN_CHECK_BUDGETS * ofTrial(setup), CHECK_PER_SQUARED_LOG * logProbability * logProbability);
        return (long) Math.min(wanted, (double) MAX_CHECK_BUDGETS * ofDirectMethod(setup, drawsOfOutcome));
    }

    static long ofTrial(Setup<?> setup) {
        if (setup.isCostly()) {
            return OF_PROGRAM;
        }
        return setup.model().process().isStatic() ? OF_STATIC_MODEL : OF_PROCESS;
    }

    /**
     * Returns the budget of a direct method, which is larger the smaller the model is.
     *
     * @param drawsOfOutcome costs a step, so it is asked only if the answer is needed
     */
    static long ofDirectMethod(Setup<?> setup, IntSupplier drawsOfOutcome) {
        if (setup.isCostly()) {
            return OF_PROGRAM;
        }
        int variables = Math.max(setup.model().process().observables().size(), drawsOfOutcome.getAsInt());
        long stepCost = 1L + variables / VARIABLES_PER_STEP;
        return Math.max(ofTrial(setup), 2 * OF_PROCESS / stepCost);
    }
}
