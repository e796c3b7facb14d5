package dev.longshot.algorithms.shaking.transformations;

import dev.longshot.api.Draws;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.Noise;
import dev.longshot.api.Parameter;
import dev.longshot.api.Shaking;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A shaking that treats each draw of some laws apart, and renews a share {@code p} of it.
 *
 * @param fixed the share that the user chose; without one it follows the force
 */
record Renewal(Set<Law> laws, Optional<Double> fixed, Kernel kernel) implements Shaking {
    static final Parameter<Double> P = Parameter.number(
                    "p", "The share that a shake renews; unset, it follows the algorithm's force")
            .above(0)
            .atMost(1)
            .optional();

    /** The reversible move of one draw. */
    @FunctionalInterface
    interface Kernel {
        /** Returns the shaken value. The parameter of a law that has none is 1. */
        double shake(double value, double parameter, double p, Noise noise);

        /** Shakes every known draw. */
        default void shakeAll(Draws draws, double p, Noise noise) {
            double[] values = draws.values();
            boolean hasParameter = draws.law().hasParameter();
            for (int i = 0; i < draws.size(); i++) {
                double parameter = hasParameter ? draws.parameters()[i] : 1;
                if (!Double.isNaN(parameter)) {
                    values[i] = shake(values[i], parameter, p, noise);
                }
            }
        }
    }

    static double share(Optional<Double> fixed, double force) {
        return fixed.isPresent() ? fixed.get() : Rotation.ofForce(force).renewal();
    }

    /** Overwrites a draw with one that owes nothing to the record. */
    static void forget(Draws draws, int index, Noise noise) {
        switch (draws.law()) {
            case GAUSSIAN -> draws.values()[index] = noise.gaussian();
            case UNIFORM -> draws.values()[index] = noise.uniform();
            case EXPONENTIAL -> draws.values()[index] = noise.exponential();
            case GAMMA, POISSON, BERNOULLI -> draws.parameters()[index] = Double.NaN;
        }
    }

    static void copy(Draws from, int source, Draws to, int target) {
        to.values()[target] = from.values()[source];
        if (from.law().hasParameter()) {
            to.parameters()[target] = from.parameters()[source];
        }
    }

    @Override
    public void shake(List<Draws> record, double force, Noise noise) {
        double p = share(fixed, force);
        for (int i = 0; i < record.size(); i++) {
            if (laws.contains(record.get(i).law())) {
                kernel.shakeAll(record.get(i), p, noise);
            }
        }
    }

    @Override
    public boolean usesForce() {
        return fixed.isEmpty();
    }

    @Override
    public boolean moves(int group, Law law) {
        return laws.contains(law);
    }
}
