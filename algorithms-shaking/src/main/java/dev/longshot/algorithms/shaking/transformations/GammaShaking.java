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

/** Keeps a beta-distributed part of a gamma draw and adds a new part (Gobet and Liu, equation 3.4). */
@AutoService(ShakingProvider.class)
public final class GammaShaking implements ShakingProvider {

    @Override
    public String name() {
        return "gamma";
    }

    @Override
    public String summary() {
        return "Shakes gamma, chi-square and exponential draws by the beta-gamma algebra";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Renewal.P);
    }

    @Override
    public Shaking create(Model<?> model, Settings settings, Function<Settings, Shaking> others) {
        return new Renewal(EnumSet.of(Law.GAMMA, Law.EXPONENTIAL), settings.find(Renewal.P), GammaShaking::shake);
    }

    static double shake(double value, double shape, double p, Noise noise) {
        double beta = 1 / (1 + Math.exp(logGamma(shape * p, noise) - logGamma(shape * (1 - p), noise)));
        return Math.max(value * beta + Math.exp(logGamma(shape * p, noise)), Double.MIN_VALUE);
    }

    /** Draws the logarithm of a gamma variable, since one of a small shape underflows. */
    private static double logGamma(double shape, Noise noise) {
        return Math.log(noise.gamma(shape + 1)) - noise.exponential() / shape;
    }
}
