package dev.longshot.models.sde;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import java.util.function.DoubleConsumer;

/** Brownian motion looked at on the time grid only. Its position is the best guide there is. */
final class GridBrownian implements PointProcess, ChangeOfMeasure<Point> {
    private final double start;
    private final double lower;
    private final Increment increment;

    GridBrownian(double start, double lower, Increment increment) {
        this.start = start;
        this.lower = lower;
        this.increment = increment;
    }

    @Override
    public void start(Point state, Noise noise) {
        state.x = start;
    }

    @Override
    public boolean step(Point state, Noise noise) {
        state.x += increment.draw(noise);
        return state.x > lower;
    }

    @Override
    public boolean tiltedStep(Point state, Noise noise, DoubleConsumer logRatio) {
        state.x += increment.drawUpward(noise, logRatio);
        return state.x > lower;
    }
}
