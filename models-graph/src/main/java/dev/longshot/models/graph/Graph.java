package dev.longshot.models.graph;

import java.util.Arrays;

/** A graph as one bit set of neighbours for each vertex, which keeps count of its edges and triangles. */
final class Graph {
    private final int words;
    private final long[] neighbours;
    private int edges;
    private int triangles;
    private boolean drawn;

    Graph(int vertices) {
        this.words = (vertices + Long.SIZE - 1) / Long.SIZE;
        this.neighbours = new long[vertices * words];
    }

    /** Marks the graph as not yet drawn. */
    void forget() {
        drawn = false;
    }

    /** Begins a drawing, with no edge. */
    void clear() {
        Arrays.fill(neighbours, 0);
        edges = 0;
        triangles = 0;
        drawn = true;
    }

    /** Adds or removes an edge, and with it a triangle for each common neighbour. No branch depends on the edge. */
    void set(int u, int v, boolean joined) {
        int wanted = joined ? 1 : 0;
        int change = wanted - (int) (neighbours[u * words + (v >> 6)] >>> v & 1);
        long flip = change & 1;
        neighbours[u * words + (v >> 6)] ^= flip << v;
        neighbours[v * words + (u >> 6)] ^= flip << u;
        edges += change;
        triangles += change * commonNeighbours(u, v);
    }

    private int commonNeighbours(int u, int v) {
        if (words == 1) {
            return Long.bitCount(neighbours[u] & neighbours[v]);
        }
        int common = 0;
        for (int word = 0; word < words; word++) {
            common += Long.bitCount(neighbours[u * words + word] & neighbours[v * words + word]);
        }
        return common;
    }

    void copyTo(Graph other) {
        System.arraycopy(neighbours, 0, other.neighbours, 0, neighbours.length);
        other.edges = edges;
        other.triangles = triangles;
        other.drawn = drawn;
    }

    boolean hasEdge(int u, int v) {
        return (neighbours[u * words + (v >> 6)] >>> v & 1) != 0;
    }

    boolean isDrawn() {
        return drawn;
    }

    int edges() {
        return drawn ? edges : 0;
    }

    int triangles() {
        return drawn ? triangles : 0;
    }
}
