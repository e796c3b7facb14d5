package dev.longshot.models.graph;

import java.util.Arrays;

/** The sites that a walk has visited, and which of the last one's neighbours are among them. */
final class Trail {
    static final int DIRECTIONS = 4;

    /** x and y of each site in turn. */
    private int[] sites = new int[128];

    private int length;
    /** A bit for each direction: east, west, north, south. */
    private int blocked;

    void clear() {
        length = 0;
        blocked = 0;
    }

    /** Steps in this direction, unless the site there has been visited. */
    boolean extend(int direction) {
        if ((blocked >> direction & 1) != 0) {
            return false;
        }
        int sign = 1 - 2 * (direction & 1);
        int x = x() + sign * (1 - (direction >> 1));
        int y = y() + sign * (direction >> 1);
        length++;
        makeRoom(length);
        sites[2 * length] = x;
        sites[2 * length + 1] = y;
        blocked = visitedAround(x, y);
        return true;
    }

    private int visitedAround(int x, int y) {
        int visited = 0;
        int site = length - 1;
        while (site >= 0) {
            int dx = sites[2 * site] - x;
            int dy = sites[2 * site + 1] - y;
            int distance = Math.abs(dx) + Math.abs(dy);
            if (distance == 1) {
                visited |= 1 << (2 * Math.abs(dy) + ((dx + dy) >>> 31));
            }
            // The trail needs that many steps to come alongside, and only every other site can.
            site -= Math.max(2, distance - 1);
        }
        return visited;
    }

    private void makeRoom(int steps) {
        if (2 * steps + 2 > sites.length) {
            sites = Arrays.copyOf(sites, 3 * steps + 2);
        }
    }

    void copyTo(Trail other) {
        other.makeRoom(length);
        System.arraycopy(sites, 0, other.sites, 0, 2 * length + 2);
        other.length = length;
        other.blocked = blocked;
    }

    int length() {
        return length;
    }

    int x() {
        return sites[2 * length];
    }

    int y() {
        return sites[2 * length + 1];
    }

    int freeNeighbours() {
        return DIRECTIONS - Integer.bitCount(blocked);
    }
}
