package dev.longshot.algorithms.exploration.graph;

import java.util.Arrays;

/** A binary heap of nodes, the cheapest first and then the oldest. An entry is one long, since there may be millions. */
final class FrontierQueue {
    private long[] entries = new long[64];
    private int size;

    int size() {
        return size;
    }

    /** Takes a cost that is not negative, since such floats are ordered as their bits are. */
    void add(int node, float cost) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, size + size / 2);
        }
        long entry = (long) Float.floatToIntBits(cost) << Integer.SIZE | node;
        int place = size++;
        for (; place > 0 && entries[(place - 1) / 2] > entry; place = (place - 1) / 2) {
            entries[place] = entries[(place - 1) / 2];
        }
        entries[place] = entry;
    }

    int removeCheapest() {
        int cheapest = (int) entries[0];
        long last = entries[--size];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && entries[child + 1] < entries[child] ? 1 : 0;
            if (last <= entries[child]) {
                break;
            }
            entries[place] = entries[child];
            place = child;
        }
        entries[place] = last;
        return cheapest;
    }
}
