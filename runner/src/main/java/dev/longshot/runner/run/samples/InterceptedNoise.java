package dev.longshot.runner.run.samples;

import dev.longshot.api.Noise;
import java.util.function.DoubleUnaryOperator;

/** Noise whose every draw passes through a function, which may record it or replace it. */
public final class InterceptedNoise implements Noise {
    private final Noise source;
    private final DoubleUnaryOperator interceptor;

    public InterceptedNoise(Noise source, DoubleUnaryOperator interceptor) {
        this.source = source;
        this.interceptor = interceptor;
    }

    @Override
    public double gaussian() {
        return interceptor.applyAsDouble(source.gaussian());
    }

    @Override
    public double uniform() {
        return interceptor.applyAsDouble(source.uniform());
    }

    @Override
    public double exponential() {
        return interceptor.applyAsDouble(source.exponential());
    }

    @Override
    public double gamma(double shape) {
        return interceptor.applyAsDouble(source.gamma(shape));
    }

    @Override
    public int poisson(double mean) {
        return (int) interceptor.applyAsDouble(source.poisson(mean));
    }

    @Override
    public boolean bernoulli(double probability) {
        return interceptor.applyAsDouble(source.bernoulli(probability) ? 1 : 0) == 1;
    }

    @Override
    public Noise group(int index) {
        return new InterceptedNoise(source.group(index), interceptor);
    }
}
