package dev.longshot.algorithms.shaking;

import dev.longshot.api.Noise;
import java.util.Arrays;
import java.util.List;

/** A selection: it gives each survivor a number of descendants, on average in proportion to its multiplicity. */
@FunctionalInterface
interface Offspring {
    /** Returns the size of each survivor's family. */
    int[] sizes(List<? extends Member<?>> survivors, Noise noise);

    /** Deals the places among the survivors as evenly as can be, from a random offset. */
    static Offspring evenly(int places) {
        return (survivors, noise) -> {
            int total = total(survivors);
            int[] sizes = new int[survivors.size()];
            long carried = noise.below(total);
            for (int i = 0; i < sizes.length; i++) {
                carried += (long) survivors.get(i).multiplicity * places;
                sizes[i] = (int) (carried / total);
                carried %= total;
            }
            return sizes;
        };
    }

    /** Each survivor keeps its place with probability alpha; every other place goes to one drawn uniformly. */
    static Offspring atRandom(int places, double alpha) {
        return (survivors, noise) -> {
            int[] sizes = new int[survivors.size()];
            for (int place = 0; place < places; place++) {
                sizes[place < sizes.length && noise.uniform() < alpha ? place : noise.below(sizes.length)]++;
            }
            return sizes;
        };
    }

    /** Returns the sum of the squared differences between the sizes of the families and their means. */
    static double dispersion(List<? extends Member<?>> survivors, int[] sizes) {
        double mean = (double) Arrays.stream(sizes).sum() / total(survivors);
        double dispersion = 0;
        for (int i = 0; i < sizes.length; i++) {
            double excess = sizes[i] - mean * survivors.get(i).multiplicity;
            dispersion += excess * excess;
        }
        return dispersion;
    }

    /** Returns the number of samples that the survivors stand for. */
    static int total(List<? extends Member<?>> survivors) {
        int total = 0;
        for (Member<?> survivor : survivors) {
            total += survivor.multiplicity;
        }
        return total;
    }
}
