package dev.longshot.algorithms.importance.space;

import java.util.List;

/**
 * Says which coordinates of a point stand for which draws. Each group has a range of its own, so that more draws in one
 * do not shift the others.
 *
 * @param counts the number of coordinates for the ungrouped draws, then for each group
 */
public record DrawLayout(List<Integer> counts) {
    public int dimension() {
        return firstOf(counts.size());
    }

    /** Returns the first coordinate of a range. */
    int firstOf(int range) {
        return counts.stream().limit(range).mapToInt(Integer::intValue).sum();
    }
}
