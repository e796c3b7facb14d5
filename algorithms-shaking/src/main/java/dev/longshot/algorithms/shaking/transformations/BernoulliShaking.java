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
import java.util.Optional;
import java.util.function.Function;

/**
 * The two-state kernel with {@code q P(1,0) = (1 - q) P(0,1)} (Gobet and Liu, section 4.4). Their P(1,0) is p only up
 * to {@code q = 1/2}; beyond, P(0,1) would exceed 1, so it is P(0,1) that equals p.
 */
@AutoService(ShakingProvider.class)
public final class BernoulliShaking implements ShakingProvider {

    @Override
    public String name() {
        return "bernoulli";
    }

    @Override
    public String summary() {
        return "Flips the rarer outcome of a Bernoulli draw with probability p, and the other in balance";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Renewal.P);
    }

    @Override
    public Shaking create(Model<?> model, Settings settings, Function<Settings, Shaking> others) {
        Optional<Double> fixed = settings.find(Renewal.P);
        return new Renewal(
                EnumSet.of(Law.BERNOULLI),
                fixed,
                fixed.isPresent() ? BernoulliShaking::flip : BernoulliShaking::redraw);
    }

    private static double flip(double value, double q, double p, Noise noise) {
        double odds = value == 1 ? (1 - q) / q : q / (1 - q);
        return noise.uniform() < p * Math.min(1, odds) ? 1 - value : value;
    }

    /** The same kernel on a scale that ends at a new draw, as a force must, where flips would only alternate. */
    static double redraw(double value, double q, double p, Noise noise) {
        return flip(value, q, p * Math.max(q, 1 - q), noise);
    }
}
