package dev.longshot.api;

/**
 * The means and the goals of planning. Nothing counted during a pilot enters the estimate. Implemented by the runner.
 *
 * @param <S> the state of the process
 */
public interface Pilot<S> {
    /** Returns a simulator on fresh noise, whose particles this function scores. */
    Simulator<S> simulator(ImportanceFunction<S> importance);

    /**
     * Returns the most steps that this pilot should take; most need far fewer. The runner stops one that takes several
     * times as many, unless the user has set no limit and named this plugin.
     */
    long stepBudget();

    /** Returns the relative standard error that the whole run aims at. */
    double relativeError();

    /**
     * Suggests how many units (particles, roots, links of a chain) make one replication, given the precision, the
     * number of replications and the limits that the user asked for. The answer is at least 1.
     *
     * @param variance the relative variance of a replication, times its number of units
     * @param steps the steps of a replication, over its number of units
     */
    int size(double variance, double steps);

    /**
     * Checks that the heap can hold this many particles at once.
     *
     * @throws InputException naming the parameter, if it cannot
     */
    void requireRoom(Parameter<?> parameter, long particles);
}
