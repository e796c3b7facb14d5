package dev.longshot.runner.output.text;

import dev.longshot.runner.Result;
import dev.longshot.runner.config.format.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays out the routes of a chain: a row for each, with its share and its transitions. */
public record JumpRouteTable(List<Result.Route> routes, int maxRoutes) {
    private static final String CONTENT = ", each with about its share and the jumps that it needs";
    public static final String CAPTION = "Routes to the event" + CONTENT;
    static final String CAPTION_OF_COMPLEMENT = "Routes to the complement" + CONTENT;

    /** A longer sequence is shown by its beginning and by how often each transition occurs. */
    private static final int MAX_RUNS = 8;

    private static final int RUNS_OF_BEGINNING = 4;
    private static final int MAX_NAMES_COUNTED = 4;

    /** Says whether these are routes of a chain, and not of a static model. */
    public static boolean suits(List<Result.Route> routes) {
        return routes.stream().anyMatch(route -> !route.transitions().isEmpty());
    }

    public Columns columns() {
        Columns rows = new Columns().row("share", "transitions");
        routes.stream()
                .limit(maxRoutes)
                .forEach(route ->
                        rows.row(Numbers.rounded(100 * route.share(), 2) + "%", spelled(route.transitions())));
        return rows;
    }

    private static String spelled(List<String> transitions) {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < transitions.size(); from = to) {
            while (to < transitions.size() && transitions.get(to).equals(transitions.get(from))) {
                to++;
            }
            runs.add(repeated(transitions.get(from), to - from));
        }
        if (runs.size() <= MAX_RUNS) {
            return String.join(", ", runs);
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        transitions.forEach(name -> counts.merge(name, 1, Integer::sum));
        String all = counts.size() > MAX_NAMES_COUNTED
                ? transitions.size() + " jumps"
                : counts.entrySet().stream()
                        .map(count -> repeated(count.getKey(), count.getValue()))
                        .collect(Collectors.joining(", "));
        return String.join(", ", runs.subList(0, RUNS_OF_BEGINNING)) + ", ... (in all " + all + ")";
    }

    private static String repeated(String name, int times) {
        return times == 1 ? name : name + " x" + times;
    }
}
