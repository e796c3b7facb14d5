package dev.longshot.runner.statistics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Gathers {@link ChainFindings} while pilots run, on any thread. A run that is cut short shows what is here. */
public final class ChainEvidence {
    private final SortedMap<Double, Bounds> bounds = new TreeMap<>();
    private final Map<String, List<ChainFindings.JumpRoute>> routesByAlgorithm = new LinkedHashMap<>();

    /** Narrows the bounds at a severity. A later exploration begins with wider ones than an earlier one ended with. */
    public synchronized void putBounds(double severity, Bounds found) {
        bounds.merge(severity, found, Bounds::narrowedBy);
    }

    /** Takes the routes that one pilot has reported, in place of those of an earlier pilot of the same algorithm. */
    public synchronized void putRoutes(String algorithm, List<ChainFindings.JumpRoute> routes) {
        if (!routes.isEmpty()) {
            routesByAlgorithm.put(algorithm, List.copyOf(routes));
        }
    }

    public synchronized Optional<Bounds> boundsAt(double severity) {
        return Optional.ofNullable(bounds.get(severity));
    }

    /** Returns the bounds, with the routes of this algorithm, or else the first that any has reported. */
    public synchronized ChainFindings findingsFor(String algorithm) {
        List<ChainFindings.JumpRoute> first =
                routesByAlgorithm.values().stream().findFirst().orElse(List.of());
        return new ChainFindings(
                Collections.unmodifiableSortedMap(new TreeMap<>(bounds)),
                routesByAlgorithm.getOrDefault(algorithm, first));
    }
}
