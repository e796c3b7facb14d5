package dev.longshot.toolkit.cycles;

import dev.longshot.api.Noise;

/**
 * The noise of one step, of which one uniform or exponential draw lies far out. That is how a process that lists no transitions
 * usually takes a rare jump.
 */
final class OneRareDraw implements Noise {
    /** The draw lies between these distances from 0 or from 1, evenly on a logarithmic scale. */
    private static final double NEAREST = 1e-15;

    private static final double FURTHEST = 1e-6;

    private final Noise plain;
    private final int chosen;
    private int draws;
    private double weight;

    /** Takes the index of the draw; a negative one only counts them. */
    OneRareDraw(Noise plain, int chosen) {
        this.plain = plain;
        this.chosen = chosen;
    }

    int draws() {
        return draws;
    }

    /** Returns the likelihood ratio of the draw; 0 if the step has not made it. */
    double weight() {
        return weight;
    }

    @Override
    public double uniform() {
        if (draws++ != chosen) {
            return plain.uniform();
        }
        double distance = NEAREST * Math.pow(FURTHEST / NEAREST, plain.uniform());
        weight = 2 * distance * Math.log(FURTHEST / NEAREST);
        return plain.below(2) == 0 ? distance : 1 - distance;
    }

    @Override
    public double exponential() {
        return -Math.log(uniform());
    }

    @Override
    public double gaussian() {
        return plain.gaussian();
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
