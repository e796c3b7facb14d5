package dev.longshot.algorithms.importance.chains;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The beginning of a route that the severity does not point to. It is a condition on other variables under which the
 * severity rises faster, such as that a cooler has failed: a signed sum over the key of a state reaches a level. Or it is
 * a leap, such as a shock: a rare transition that skips several levels at once.
 *
 * @param signs for each place of the key that counts, 1 or -1
 * @param leaps the transitions that meet it by themselves
 */
record Trigger(SortedMap<Integer, Integer> signs, double level, List<Integer> leaps) {
    static Trigger ofLeaps(List<Integer> transitions) {
        return new Trigger(Collections.emptySortedMap(), 1, transitions);
    }

    static double signedSum(SortedMap<Integer, Integer> signs, double[] key) {
        double sum = 0;
        for (Map.Entry<Integer, Integer> sign : signs.entrySet()) {
            sum += sign.getValue() * key[sign.getKey()];
        }
        return sum;
    }

    /** Returns how far a state is from it, given the transition that led there. It is met if that is not above 0. */
    double shortfall(double[] key, int transition) {
        return leaps.contains(transition) ? 0 : level - signedSum(signs, key);
    }
}
