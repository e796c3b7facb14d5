package dev.longshot.models.sde;

import dev.longshot.api.Noise;

/** The Euler scheme of an Ornstein-Uhlenbeck process: each step keeps a share of the position, and adds noise. */
record Autoregression(double start, double memory, double deviation, int steps, double dt) {
    double next(double x, Noise noise) {
        return memory * x + deviation * noise.gaussian();
    }

    double time(int stepsLeft) {
        return (steps - stepsLeft) * dt;
    }
}
