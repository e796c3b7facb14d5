package dev.longshot.algorithms.importance.paths;

import dev.longshot.api.Noise;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Noise that notes what is drawn from it. It gives the median of each law, unless it has a source. */
class DrawCensus implements Noise {
    private final @Nullable Noise source;
    private int gaussians;
    private boolean hasExponential;
    private @Nullable String otherLaw;

    DrawCensus(@Nullable Noise source) {
        this.source = source;
    }

    /** Returns the number of Gaussians since the last call. */
    int takeGaussians() {
        int count = gaussians;
        gaussians = 0;
        return count;
    }

    boolean hasDrawn() {
        return gaussians > 0 || hasExponential || otherLaw != null;
    }

    boolean hasExponential() {
        return hasExponential;
    }

    /** Names a law that was drawn from, other than the Gaussian and the exponential. */
    Optional<String> otherLaw() {
        return Optional.ofNullable(otherLaw);
    }

    @Override
    public double gaussian() {
        gaussians++;
        return source == null ? 0 : source.gaussian();
    }

    @Override
    public double exponential() {
        hasExponential = true;
        return source == null ? Math.log(2) : source.exponential();
    }

    @Override
    public double uniform() {
        otherLaw = "uniform";
        return source == null ? 0.5 : source.uniform();
    }

    @Override
    public double gamma(double shape) {
        otherLaw = "gamma";
        return source == null ? shape : source.gamma(shape);
    }

    @Override
    public int poisson(double mean) {
        otherLaw = "Poisson";
        return source == null ? (int) mean : source.poisson(mean);
    }

    @Override
    public boolean bernoulli(double probability) {
        otherLaw = "Bernoulli";
        return source == null ? probability > 0.5 : source.bernoulli(probability);
    }
}
