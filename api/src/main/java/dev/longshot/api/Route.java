package dev.longshot.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One way to the event, as an {@linkplain Estimator#routes estimator describes it}. It is immutable. */
public final class Route {
    private final Map<String, Double> designPoint;
    private final Map<String, Double> importanceFactors;

    private Route(Map<String, Double> designPoint, Map<String, Double> importanceFactors) {
        this.designPoint = Collections.unmodifiableMap(new LinkedHashMap<>(designPoint));
        this.importanceFactors = Collections.unmodifiableMap(new LinkedHashMap<>(importanceFactors));
    }

    /**
     * Describes a route of a static model. Both maps are by the names of the inputs.
     *
     * @param designPoint the likeliest inputs on this route that cause the event. If it is empty, the result leaves the
     *     route out of its list, but still counts its factors.
     * @param importanceFactors how much each input matters to this route. They sum to 1, and zeros may be left out.
     */
    public static Route of(Map<String, Double> designPoint, Map<String, Double> importanceFactors) {
        return new Route(designPoint, importanceFactors);
    }

    /** Returns the likeliest inputs on this route that cause the event. */
    public Map<String, Double> designPoint() {
        return designPoint;
    }

    /** Returns how much each input matters to this route. */
    public Map<String, Double> importanceFactors() {
        return importanceFactors;
    }
}
