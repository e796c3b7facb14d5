package dev.longshot.models.sde;

import dev.longshot.api.Noise;
import java.util.function.DoubleConsumer;

/** The Gaussian displacement of a Brownian motion over one step. */
record Increment(double mean, double deviation) {
    double draw(Noise noise) {
        return mean + deviation * noise.gaussian();
    }

    /** Draws with a downward drift reversed. */
    double drawUpward(Noise noise, DoubleConsumer logRatio) {
        double upward = Math.abs(mean);
        double displacement = upward + deviation * noise.gaussian();
        logRatio.accept((mean - upward) * displacement / (deviation * deviation));
        return displacement;
    }
}
