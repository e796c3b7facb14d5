package dev.longshot.algorithms.shaking.transformations;

import dev.longshot.api.Noise;

/** Room for new Gaussians, which come faster in bulk and mix faster from an array of their own. */
final class FreshGaussians {
    private final ThreadLocal<double[]> room = ThreadLocal.withInitial(() -> new double[0]);

    /** Returns an array that begins with this many, and is good until this thread's next call. */
    double[] draw(int count, Noise noise) {
        double[] fresh = room.get();
        if (fresh.length < count) {
            fresh = new double[count + count / 2];
            room.set(fresh);
        }
        noise.gaussians(fresh, 0, count);
        return fresh;
    }
}
