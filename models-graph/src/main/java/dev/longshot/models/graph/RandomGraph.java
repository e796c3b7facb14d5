package dev.longshot.models.graph;

import dev.longshot.api.Noise;
import dev.longshot.api.StateShaking;
import dev.longshot.api.StochasticProcess;
import java.util.List;

/** An Erdős-Rényi graph whose severity is its number of triangles. */
record RandomGraph(int vertices, double edgeProbability) implements StochasticProcess<Graph>, StateShaking<Graph> {
    @Override
    public Graph newState() {
        return new Graph(vertices);
    }

    @Override
    public void start(Graph graph, Noise noise) {
        graph.forget();
    }

    @Override
    public boolean step(Graph graph, Noise noise) {
        graph.clear();
        for (int u = 1; u < vertices; u++) {
            for (int v = 0; v < u; v++) {
                graph.set(u, v, noise.bernoulli(edgeProbability));
            }
        }
        return false;
    }

    /**
     * Redraws pairs picked at random. Each redraw is reversible, and so is any number of them that does not depend on
     * the graph. The number varies, so that a gentle shake can still trade one edge for another.
     */
    @Override
    public void shake(Graph graph, double force, Noise noise) {
        double pairs = 0.5 * vertices * (vertices - 1);
        int redraws = 1 + (int) ((0.5 + noise.uniform()) * (1 + 2 * force * force * pairs));
        for (int i = 0; i < redraws; i++) {
            int u = noise.below(vertices);
            int other = noise.below(vertices - 1);
            int v = other + ((u - 1 - other) >>> 31);
            graph.set(u, v, noise.bernoulli(edgeProbability));
        }
    }

    @Override
    public void copy(Graph from, Graph to) {
        from.copyTo(to);
    }

    @Override
    public double severity(Graph graph) {
        return graph.isDrawn() ? graph.triangles() : Double.NEGATIVE_INFINITY;
    }

    @Override
    public List<String> observables() {
        return List.of("triangles", "edges");
    }

    @Override
    public double observe(Graph graph, int index) {
        return index == 0 ? graph.triangles() : graph.edges();
    }

    @Override
    public boolean isStatic() {
        return true;
    }
}
