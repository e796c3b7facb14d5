package dev.longshot.models.graph;

import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A simple random walk that ends when it meets its trail. The severity is the number of steps before that. */
final class LatticeWalk implements StochasticProcess<Trail> {
    /** The factor by which the number of self-avoiding walks grows with each step, roughly. */
    private static final double CONNECTIVE_CONSTANT = 2.64;

    @Override
    public Trail newState() {
        return new Trail();
    }

    @Override
    public void start(Trail trail, Noise noise) {
        trail.clear();
    }

    @Override
    public boolean step(Trail trail, Noise noise) {
        return trail.extend(noise.below(Trail.DIRECTIONS));
    }

    @Override
    public void copy(Trail from, Trail to) {
        from.copyTo(to);
    }

    @Override
    public double severity(Trail trail) {
        return trail.length();
    }

    @Override
    public List<String> observables() {
        return List.of("length", "x", "y", "free");
    }

    @Override
    public double observe(Trail trail, int index) {
        return switch (index) {
            case 0 -> trail.length();
            case 1 -> trail.x();
            case 2 -> trail.y();
            default -> trail.freeNeighbours();
        };
    }

    /** Offers the length, plus the worth in steps of the free neighbours. */
    @Override
    public Optional<ImportanceFunction<Trail>> importance(double threshold) {
        double[] worth = new double[Trail.DIRECTIONS + 1];
        Arrays.setAll(
                worth, free -> Math.log(Math.max(free, 1e-3) / 3) / Math.log(Trail.DIRECTIONS / CONNECTIVE_CONSTANT));
        return Optional.of(trail -> trail.length() + worth[trail.freeNeighbours()]);
    }
}
