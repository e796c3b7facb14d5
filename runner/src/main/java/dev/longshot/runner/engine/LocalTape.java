package dev.longshot.runner.engine;

import dev.longshot.api.Noise;

/**
 * Borrows the recorded Gaussians of a {@link Playback} for one loop, as {@link LocalNoise} borrows a stream. The loop is
 * cut short of their end, so the compiler never meets a call in it, and keeps everything in registers.
 */
final class LocalTape implements Noise {
    private final Playback.Group lender;
    private double[] values;
    private int size;
    private int position;

    LocalTape(Playback.Group lender) {
        this.lender = lender;
        values = lender.values;
        size = lender.size;
        position = lender.position;
    }

    /** Tells the lender how far the loop has read. */
    void giveBack() {
        lender.position = position;
    }

    @Override
    public double gaussian() {
        return position < size ? values[position++] : gaussianBeyond();
    }

    @Override
    public void gaussians(double[] into, int from, int to) {
        giveBack();
        lender.gaussians(into, from, to);
        borrowAgain();
    }

    @Override
    public double uniform() {
        return lender.uniform();
    }

    @Override
    public double exponential() {
        return lender.exponential();
    }

    @Override
    public double gamma(double shape) {
        return lender.gamma(shape);
    }

    @Override
    public int poisson(double mean) {
        return lender.poisson(mean);
    }

    @Override
    public boolean bernoulli(double probability) {
        return lender.bernoulli(probability);
    }

    @Override
    public Noise group(int index) {
        return lender.group(index);
    }

    private double gaussianBeyond() {
        giveBack();
        double draw = lender.gaussian();
        borrowAgain();
        return draw;
    }

    private void borrowAgain() {
        values = lender.values;
        size = lender.size;
        position = lender.position;
    }
}
