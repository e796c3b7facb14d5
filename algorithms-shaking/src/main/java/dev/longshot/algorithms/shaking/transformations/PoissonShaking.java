package dev.longshot.algorithms.shaking.transformations;

import com.google.auto.service.AutoService;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;

/** Colours a share of the points and replaces them by an independent count (Gobet and Liu, section 3.2). */
@AutoService(ShakingProvider.class)
public final class PoissonShaking implements ShakingProvider {
    private static final int FEW_TRIALS = 16;

    @Override
    public String name() {
        return "poisson";
    }

    @Override
    public String summary() {
        return "Shakes Poisson counts by dropping some points and adding others";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Renewal.P);
    }

    @Override
    public Shaking create(Model<?> model, Settings settings, Function<Settings, Shaking> others) {
        return new Renewal(EnumSet.of(Law.POISSON), settings.find(Renewal.P), PoissonShaking::shake);
    }

    static double shake(double count, double mean, double p, Noise noise) {
        return count - binomial((int) count, p, noise) + noise.poisson(p * mean);
    }

    /** Counts the uniforms below p, halving a large number of them at its median, which has a beta law. */
    private static int binomial(int trials, double p, Noise noise) {
        if (trials > FEW_TRIALS) {
            int rank = (trials + 1) / 2;
            double lower = noise.gamma(rank);
            double median = lower / (lower + noise.gamma(trials + 1 - rank));
            return median < p
                    ? rank + binomial(trials - rank, (p - median) / (1 - median), noise)
                    : binomial(rank - 1, p / median, noise);
        }
        int successes = 0;
        for (int i = 0; i < trials; i++) {
            successes += noise.uniform() < p ? 1 : 0;
        }
        return successes;
    }
}
