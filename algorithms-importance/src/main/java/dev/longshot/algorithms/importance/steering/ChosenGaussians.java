package dev.longshot.algorithms.importance.steering;

import dev.longshot.api.Noise;

/** Noise whose first Gaussians are given. Any further draw comes from another noise. */
public final class ChosenGaussians implements Noise {
    private final Noise rest;
    private double[] chosen = {};
    private int next;

    public ChosenGaussians(Noise rest) {
        this.rest = rest;
    }

    /** Returns this noise, ready for one step on these Gaussians. */
    public Noise of(double[] gaussians) {
        chosen = gaussians;
        next = 0;
        return this;
    }

    @Override
    public double gaussian() {
        return next < chosen.length ? chosen[next++] : rest.gaussian();
    }

    @Override
    public double uniform() {
        return rest.uniform();
    }

    @Override
    public double exponential() {
        return rest.exponential();
    }

    @Override
    public double gamma(double shape) {
        return rest.gamma(shape);
    }

    @Override
    public int poisson(double mean) {
        return rest.poisson(mean);
    }

    @Override
    public boolean bernoulli(double probability) {
        return rest.bernoulli(probability);
    }
}
