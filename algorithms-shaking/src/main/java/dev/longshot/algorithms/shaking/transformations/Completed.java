package dev.longshot.algorithms.shaking.transformations;

import dev.longshot.api.Draws;
import dev.longshot.api.Noise;
import dev.longshot.api.Shaking;
import java.util.List;

/**
 * A chosen shaking, together with an occasional move of the draws that it leaves alone, without which a chain would keep
 * those for ever. Nothing tunes that move, so its force is drawn over several orders of magnitude.
 */
public record Completed(Shaking chosen) implements Shaking {
    private static final double FREQUENCY = 0.25;
    private static final double LEAST_FORCE = 0.01;

    @Override
    public void shake(List<Draws> record, double force, Noise noise) {
        chosen.shake(record, force, noise);
        double chance = 0;
        for (int i = 0; chance < 1 && i < record.size(); i++) {
            Draws draws = record.get(i);
            if (!chosen.moves(draws.group(), draws.law())) {
                // One draw serves the whole record, and most records need none.
                chance = chance == 0 ? noise.uniform() / FREQUENCY : chance;
                if (chance < 1) {
                    GeneralShaking.shake(draws, false, Math.pow(LEAST_FORCE, chance), noise);
                }
            }
        }
    }

    @Override
    public boolean usesForce() {
        return chosen.usesForce();
    }
}
