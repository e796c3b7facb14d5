package dev.longshot.algorithms.shaking.transformations;

import dev.longshot.api.Draws;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.Noise;
import dev.longshot.api.Shaking;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The default shaking of a static model with many discrete inputs. A slight rotation of their Gaussians only flips the
 * few that lie near a jump, back and forth. So half the shakes redraw a few of those Gaussians whole.
 */
public final class DiscreteInputShaking implements Shaking {
    /** With fewer discrete inputs than this, each must move in small steps to stay in its tail. */
    private static final int MANY_INPUTS = 16;

    private final Shaking general = new GeneralShaking();
    private final int[] discreteInputs;

    private DiscreteInputShaking(int[] discreteInputs) {
        this.discreteInputs = discreteInputs;
    }

    /** Returns this shaking if the process suits it, and else the general one. */
    public static Shaking orGeneral(StochasticProcess<?> process) {
        int[] discrete = process.isStatic() && process instanceof NamedInputs<?> named
                ? IntStream.range(0, named.inputNames().size())
                        .filter(input -> named.jumps(input).length > 0)
                        .toArray()
                : new int[0];
        return discrete.length >= MANY_INPUTS ? new DiscreteInputShaking(discrete) : new GeneralShaking();
    }

    /** A rotation changes about the force times their number of discrete inputs, and this redraws as many. */
    @Override
    public void shake(List<Draws> record, double force, Noise noise) {
        if (noise.bernoulli(0.5)) {
            general.shake(record, force, noise);
            return;
        }
        for (Draws draws : record) {
            if (draws.group() == Draws.UNGROUPED && draws.law() == Draws.Law.GAUSSIAN) {
                for (int redrawn = 0; redrawn < force * discreteInputs.length; redrawn++) {
                    int input = discreteInputs[noise.below(discreteInputs.length)];
                    if (input < draws.size()) {
                        draws.values()[input] = noise.gaussian();
                    }
                }
            }
        }
    }
}
