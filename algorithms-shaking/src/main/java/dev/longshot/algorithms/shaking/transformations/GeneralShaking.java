package dev.longshot.algorithms.shaking.transformations;

import com.google.auto.service.AutoService;
import dev.longshot.api.Draws;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import java.util.List;
import java.util.function.Function;

/** The default, which moves draws of every law: continuous ones by rotation and discrete ones by partial renewal. */
@AutoService(ShakingProvider.class)
public final class GeneralShaking implements ShakingProvider, Shaking {
    /** How often the Gaussians also change sign, which carries a chain between the two sides of an event. */
    private static final double MIRRORED = 1.0 / 32;

    private static final Renewal.Kernel POISSON = PoissonShaking::shake;
    private static final Renewal.Kernel BERNOULLI = BernoulliShaking::redraw;

    @Override
    public String name() {
        return "general";
    }

    @Override
    public String summary() {
        return "Shakes draws of every law, far into the tails and across both; the default";
    }

    @Override
    public Shaking create(Model<?> model, Settings settings, Function<Settings, Shaking> others) {
        return this;
    }

    @Override
    public void shake(List<Draws> record, double force, Noise noise) {
        boolean mirrored = noise.uniform() < MIRRORED;
        for (int i = 0; i < record.size(); i++) {
            Draws draws = record.get(i);
            shake(draws, mirrored && draws.law() == Law.GAUSSIAN, force, noise);
        }
    }

    /** Shakes one sequence; mirrored, its Gaussians also change sign. */
    public static void shake(Draws draws, boolean mirrored, double force, Noise noise) {
        Rotation rotation = Rotation.ofForce(force);
        switch (draws.law()) {
            case POISSON -> POISSON.shakeAll(draws, rotation.renewal(), noise);
            case BERNOULLI -> BERNOULLI.shakeAll(draws, rotation.renewal(), noise);
            default -> new Rotation(mirrored ? -rotation.rho() : rotation.rho(), force).shake(draws, noise);
        }
    }
}
