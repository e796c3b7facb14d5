package dev.longshot.runner.planning;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Replication;
import dev.longshot.api.Settings;
import dev.longshot.runner.engine.PathSimulator;

/** The pilot of a probability that is part of a long-run measure. Its findings are not of the measure, so it reports none. */
record PartPilot<S>(PilotRun<S> whole, Model<S> part) implements Pilot<S> {
    @Override
    public PathSimulator<S> simulator(ImportanceFunction<S> importance) {
        return whole.simulator(part, part.process(), importance);
    }

    @Override
    public void share(ImportanceFunction<S> importance, int count, Replication.Task<S> task) {
        whole.share(() -> simulator(importance), count, task);
    }

    @Override
    public long stepBudget() {
        return whole.stepBudget();
    }

    @Override
    public double relativeError() {
        return whole.relativeError();
    }

    @Override
    public int size(double variance, double steps) {
        return whole.size(variance, steps);
    }

    @Override
    public void requireRoom(Settings settings, Parameter<?> parameter, long particles) {
        whole.requireRoom(settings, parameter, particles);
    }

    @Override
    public void requireRoomOnAllThreads(Settings settings, Parameter<?> parameter, long particles, long otherBytes) {
        whole.requireRoomOnAllThreads(settings, parameter, particles, otherBytes);
    }
}
