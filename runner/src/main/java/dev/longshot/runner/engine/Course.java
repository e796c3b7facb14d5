package dev.longshot.runner.engine;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;

/**
 * What a simulator runs on.
 *
 * @param marks the severities at which the tail curve is read, in increasing order; the last is the threshold
 * @param conditional the indices of the observables to average at the event
 * @param pathLimit the most steps of one path
 */
@SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never changed or compared.
public record Course<S>(
        StochasticProcess<S> process,
        ImportanceFunction<S> importance,
        double[] marks,
        int[] conditional,
        long pathLimit) {

    /** Makes a course that measures the event and nothing else. */
    public static <S> Course<S> plain(Model<S> model, ImportanceFunction<S> importance, long pathLimit) {
        return new Course<>(model.process(), importance, new double[] {model.threshold()}, new int[0], pathLimit);
    }

    public Course<S> on(StochasticProcess<S> other) {
        return new Course<>(other, importance, marks, conditional, pathLimit);
    }
}
