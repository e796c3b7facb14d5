package dev.longshot.models.sde;

import dev.longshot.api.Noise;

/** A static model of one random number. */
interface Outcome extends PointProcess {
    double draw(Noise noise);

    @Override
    default void start(Point state, Noise noise) {
        state.x = Double.NEGATIVE_INFINITY;
    }

    @Override
    default boolean step(Point state, Noise noise) {
        state.x = draw(noise);
        return false;
    }

    @Override
    default boolean isStatic() {
        return true;
    }
}
