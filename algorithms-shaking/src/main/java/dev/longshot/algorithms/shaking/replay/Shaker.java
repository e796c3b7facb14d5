package dev.longshot.algorithms.shaking.replay;

import dev.longshot.algorithms.shaking.transformations.Completed;
import dev.longshot.algorithms.shaking.transformations.GeneralShaking;
import dev.longshot.api.Draws;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.Noise;
import dev.longshot.api.Problem;
import dev.longshot.api.Shaking;
import dev.longshot.api.Simulator;
import dev.longshot.api.StateShaking;
import dev.longshot.api.StochasticProcess;
import org.jspecify.annotations.Nullable;

/**
 * Draws, copies and shakes samples, for one thread. It uses the shaking that the user chose, else the model's own over
 * its state, else the general one.
 *
 * @param <S> the state of the process
 */
public final class Shaker<S> {
    private static final double ONE_GROUP = 0.5;

    private final Simulator<S> simulator;
    private final Shaking shaking;
    private final @Nullable StateShaking<S> own;

    /** The groups that are also shaken one at a time; none if the user chose the shaking. */
    private final int groups;

    /** Makes a shaker that takes its steps and its noise from this simulator. */
    @SuppressWarnings("unchecked") // A process shakes its own type of state.
    public Shaker(Problem<S> problem, Simulator<S> simulator) {
        StochasticProcess<S> process = problem.model().process();
        this.simulator = simulator;
        shaking = problem.shaking().<Shaking>map(Completed::new).orElseGet(GeneralShaking::new);
        own = problem.shaking().isEmpty() && process.isStatic() && process instanceof StateShaking<?> offered
                ? (StateShaking<S>) offered
                : null;
        groups = problem.shaking().isEmpty() ? process.groups().size() : 0;
    }

    /** Overwrites a sample with an independent one. */
    public void draw(Sample<S> into) {
        if (into.particle != null) {
            simulator.release(into.particle);
        }
        into.particle = simulator.start();
        if (own != null) {
            into.score = simulator.replay(into.particle(), simulator.noise());
            return;
        }
        for (int i = 0; i < into.record.size(); i++) {
            // As many Gaussians as the last path took are drawn in one loop, which is faster than on demand.
            Draws draws = into.record.get(i);
            draws.resize(draws.law() == Law.GAUSSIAN ? draws.size() : 0);
            simulator.noise().gaussians(draws.values(), 0, draws.size());
        }
        replay(into);
    }

    /** Overwrites a sample with a copy of another, at the cost of no step. */
    public void copy(Sample<S> from, Sample<S> into) {
        if (into.particle == null) {
            into.particle = simulator.fork(from.particle());
        } else {
            simulator.copy(from.particle(), into.particle);
        }
        into.copyRecord(from);
        into.score = from.score;
    }

    /** Overwrites a sample with a shaken copy of another, and says whether that is at or above the level. */
    public boolean shake(Sample<S> from, Sample<S> into, double level, Force force) {
        Noise noise = simulator.noise();
        copy(from, into);
        if (own != null) {
            own.shake(into.particle().state(), force.value(), noise);
            into.score = simulator.evaluate(into.particle());
        } else if (groups > 1 && noise.uniform() < ONE_GROUP) {
            shakeOneGroup(into, Math.pow(force.value(), noise.uniform()), noise);
            return into.score >= level;
        } else {
            shaking.shake(into.record, force.value(), noise);
            replay(into);
        }
        force.observe(into.score >= level);
        return into.score >= level;
    }

    /** The most delicate group sets the force, which would leave the others almost still. So each also moves alone. */
    private void shakeOneGroup(Sample<S> sample, double force, Noise noise) {
        int group = noise.below(groups);
        for (int i = 0; i < sample.record.size(); i++) {
            if (sample.record.get(i).group() == group) {
                GeneralShaking.shake(sample.record.get(i), false, force, noise);
            }
        }
        replay(sample);
    }

    private void replay(Sample<S> sample) {
        sample.score = simulator.replay(sample.particle(), sample.record);
    }
}
