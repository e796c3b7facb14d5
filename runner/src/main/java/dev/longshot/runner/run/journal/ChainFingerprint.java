package dev.longshot.runner.run.journal;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.TimeVaryingChain;
import dev.longshot.api.Transitions;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.ListedJumps;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A number that changes with the rates and the jumps of a chain, by which a journal notices a changed model. Plain paths would not, since
 * they never take a rare transition. So its walks pick each enabled transition equally often.
 */
final class ChainFingerprint {
    private static final int WALKS = 20;
    private static final int JUMPS = 100;

    /** Machines may differ in rounding by this much. */
    private static final double TOLERANCE = 1e-11;

    private ChainFingerprint() {}

    /** Returns the number, or nothing if the process lists no transitions. */
    static <S> OptionalDouble of(Model<S> model) {
        Optional<Transitions<S>> listed = ListedJumps.of(model.process());
        if (listed.isEmpty()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(IntStream.range(0, WALKS)
                .mapToDouble(seed -> walk(model, listed.get(), new FreshNoise(seed)))
                .sum());
    }

    static boolean matches(double stored, Model<?> model) {
        return Math.abs(of(model).orElse(Double.NaN) - stored) <= TOLERANCE * Math.abs(stored);
    }

    private static <S> double walk(Model<S> model, Transitions<S> chain, Noise noise) {
        S state = model.process().newState();
        double[] rates = new double[chain.transitionNames().size()];
        double sum = Double.isFinite(chain.horizon()) ? Math.log1p(chain.horizon()) : 0;
        try {
            model.process().start(state, noise);
            for (int jump = 0; jump < JUMPS && model.process().severity(state) < model.threshold(); jump++) {
                // A rate that changes with time is read at a time of chance, since it may be 0 at first.
                double time = model.process() instanceof TimeVaryingChain
                        ? Math.min(chain.horizon(), JUMPS) * (jump + noise.uniform()) / JUMPS
                        : 0;
                if (time > 0 && !chain.jump(state, TimeVaryingChain.NO_JUMP, time)) {
                    break;
                }
                chain.rates(state, rates);
                sum += Arrays.stream(chain.key(state))
                        .filter(Double::isFinite)
                        .map(number -> noise.uniform() * Math.log1p(Math.abs(number)))
                        .sum();
                int[] enabled = IntStream.range(0, rates.length)
                        .filter(i -> rates[i] > 0)
                        .toArray();
                sum += Arrays.stream(enabled)
                        .mapToDouble(i -> noise.uniform() * (1 + Math.log(rates[i])))
                        .sum();
                if (enabled.length == 0 || !chain.jump(state, enabled[noise.below(enabled.length)], time)) {
                    break;
                }
            }
            return sum;
        } catch (RuntimeException undefinedInUnlikelyState) {
            return sum;
        }
    }
}
