package dev.longshot.models.sde;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Noise;
import java.util.function.DoubleConsumer;

/** Brownian motion looked at on the time grid only. Its position is the best guide there is. */
record GridBrownian(double origin, double lower, Increment increment) implements PointProcess, ChangeOfMeasure<Point> {
    @Override
    public void start(Point state, Noise noise) {
        state.x = origin;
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
