package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Noise;

/**
 * Moves that leave standard Gaussians invariant, for chains that must stay in some region. One kind turns the whole
 * point a little, which suits smooth models. The other redraws a few coordinates, which suits discrete ones. Each tunes
 * its size to the share of moves accepted, and the kind that gets further is used more often.
 */
public final class ChainMoves {
    private static final double WANTED_ACCEPTANCE = 0.35;
    private static final double TUNING_RATE = 0.15;
    private static final double LEAST_FORCE = 1e-3;

    /** Each kind makes at least this share of the moves. */
    private static final double LEAST_SHARE = 0.1;

    /** The weight of the latest move in the mean squared jump of its kind. */
    private static final double MEMORY = 0.02;

    private final Noise noise;
    private double force = 0.5;
    private double redrawn = 1;
    private double turningJump = 0.1;
    private double redrawingJump = 0.1;
    private boolean turnsWholePoint;

    public ChainMoves(Noise noise) {
        this.noise = noise;
    }

    /** Returns a new point, and leaves the given one alone. */
    public double[] propose(double[] point) {
        double[] moved = point.clone();
        double share = turningJump / (turningJump + redrawingJump + Double.MIN_NORMAL);
        turnsWholePoint = point.length == 0 || noise.bernoulli(LEAST_SHARE + (1 - 2 * LEAST_SHARE) * share);
        if (turnsWholePoint) {
            noise.mixGaussians(moved, 0, moved.length, Math.sqrt(1 - force * force), force);
        } else {
            redrawn = Math.min(redrawn, point.length);
            for (int i = 0; i < (int) redrawn; i++) {
                moved[noise.below(moved.length)] = noise.gaussian();
            }
        }
        return moved;
    }

    /** Learns from the fate of the last proposal, and returns the squared length of the jump that was made. */
    public double tune(double[] from, double[] proposed, boolean wasAccepted) {
        double jump = wasAccepted ? Math.pow(Vectors.distance(from, proposed), 2) : 0;
        double factor = Math.exp(TUNING_RATE * ((wasAccepted ? 1 : 0) - WANTED_ACCEPTANCE));
        if (turnsWholePoint) {
            force = Math.max(LEAST_FORCE, Math.min(1, force * factor));
            turningJump += MEMORY * (jump - turningJump);
        } else {
            redrawn = Math.max(1, redrawn * factor);
            redrawingJump += MEMORY * (jump - redrawingJump);
        }
        return jump;
    }
}
