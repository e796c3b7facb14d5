package dev.longshot.toolkit.cycles;

import dev.longshot.api.Noise;

/** Noise whose draws lie further out by a factor: Gaussians directly, and uniforms and exponentials by their log-odds. */
record WidenedNoise(Noise plain, double factor) implements Noise {
    private static final double LEAST = 0x1p-53;

    @Override
    public double gaussian() {
        return factor * plain.gaussian();
    }

    @Override
    public double uniform() {
        double odds = Math.pow(1 / plain.uniform() - 1, factor);
        return Math.max(LEAST, Math.min(1 - LEAST, 1 / (1 + odds)));
    }

    @Override
    public double exponential() {
        return -Math.log(uniform());
    }

    @Override
    public double gamma(double shape) {
        return plain.gamma(shape);
    }

    @Override
    public int poisson(double mean) {
        return plain.poisson(mean);
    }
}
