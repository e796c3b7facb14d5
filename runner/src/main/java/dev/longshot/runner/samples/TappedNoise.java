package dev.longshot.runner.samples;

import dev.longshot.api.Noise;
import java.util.function.DoubleUnaryOperator;

/** Noise whose every draw passes through a tap, which may note it or supply it. */
final class TappedNoise implements Noise {
    private final Noise source;
    private final DoubleUnaryOperator tap;

    TappedNoise(Noise source, DoubleUnaryOperator tap) {
        this.source = source;
        this.tap = tap;
    }

    @Override
    public double gaussian() {
        return tap.applyAsDouble(source.gaussian());
    }

    @Override
    public double uniform() {
        return tap.applyAsDouble(source.uniform());
    }

    @Override
    public double exponential() {
        return tap.applyAsDouble(source.exponential());
    }

    @Override
    public double gamma(double shape) {
        return tap.applyAsDouble(source.gamma(shape));
    }

    @Override
    public int poisson(double mean) {
        return (int) tap.applyAsDouble(source.poisson(mean));
    }

    @Override
    public boolean bernoulli(double probability) {
        return tap.applyAsDouble(source.bernoulli(probability) ? 1 : 0) == 1;
    }

    @Override
    public Noise group(int index) {
        return new TappedNoise(source.group(index), tap);
    }
}
