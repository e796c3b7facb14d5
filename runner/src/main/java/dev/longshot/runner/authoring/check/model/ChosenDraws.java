package dev.longshot.runner.authoring.check.model;

import dev.longshot.api.Noise;
import dev.longshot.runner.engine.FreshNoise;

/** Seeded noise that counts the draws outside any group, and replaces one of them if that is a Gaussian. */
final class ChosenDraws implements Noise {
    private final Noise source;
    private final int replaced;
    private final double replacement;
    private int count;
    private boolean usedGroups;

    /** Takes the index of the draw to replace; -1 for none. */
    ChosenDraws(long seed, int replaced, double replacement) {
        this.source = new FreshNoise(seed);
        this.replaced = replaced;
        this.replacement = replacement;
    }

    int count() {
        return count;
    }

    boolean usedGroups() {
        return usedGroups;
    }

    @Override
    public double gaussian() {
        double drawn = source.gaussian();
        return count++ == replaced ? replacement : drawn;
    }

    @Override
    public double uniform() {
        count++;
        return source.uniform();
    }

    @Override
    public double exponential() {
        count++;
        return source.exponential();
    }

    @Override
    public double gamma(double shape) {
        count++;
        return source.gamma(shape);
    }

    @Override
    public int poisson(double mean) {
        count++;
        return source.poisson(mean);
    }

    @Override
    public Noise group(int index) {
        usedGroups = true;
        return source;
    }
}
