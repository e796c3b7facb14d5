package dev.longshot.models.jani;

import dev.longshot.formula.network.ModuleCommand;
import dev.longshot.formula.network.Network;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The composition of the automata. An edge without an action fires alone, and any other only as a vector lets it. */
final class JaniSystem {
    private final JaniNode system;
    private final List<JaniAutomaton> automata;
    private final Set<String> actions;
    private final List<Map<String, List<ModuleCommand>>> edges;

    JaniSystem(JaniNode system, List<JaniAutomaton> automata, Set<String> actions) {
        this.system = system;
        this.automata = automata;
        this.actions = actions;
        this.edges =
                automata.stream().map(automaton -> automaton.readEdges(actions)).toList();
    }

    void addTo(Network network) {
        List<JaniNode> vectors = system.list("syncs");
        for (int i = 0; i < automata.size(); i++) {
            String name = automata.get(i).name();
            edges.get(i).forEach((action, commands) -> {
                if (action.isEmpty()) {
                    IntStream.range(0, commands.size())
                            .forEach(edge -> network.synchronise(
                                    name + " edge " + (edge + 1), List.of(List.of(commands.get(edge)))));
                } else if (vectors.isEmpty() && automata.size() == 1) {
                    // The specification would block these edges, but tools write a lone automaton so and mean them to
                    // fire.
                    synchronise(network, action, List.of(commands), system);
                } else if (system.find("syncs").isEmpty()) {
                    throw system.error("the system has no \"syncs\", so the action '" + action + "' of " + name
                            + " could never be taken.");
                }
            });
        }
        vectors.forEach(vector -> addVector(network, vector.only("synchronise", "result")));
    }

    private void addVector(Network network, JaniNode vector) {
        List<JaniNode> entries = vector.get("synchronise").items();
        if (entries.size() != automata.size() || entries.stream().allMatch(JaniNode::isNull)) {
            throw vector.error("\"synchronise\" needs an entry for each of the " + automata.size()
                    + " elements, and at least one action.");
        }
        List<List<ModuleCommand>> parts = IntStream.range(0, entries.size())
                .filter(i -> !entries.get(i).isNull())
                .mapToObj(i -> part(i, JaniNetworkReader.action(entries.get(i), actions)))
                .toList();
        JaniNode first =
                entries.stream().filter(entry -> !entry.isNull()).findFirst().orElseThrow();
        String name = vector.find("result")
                .filter(result -> !result.isNull())
                .orElse(first)
                .text();
        synchronise(network, name, parts, vector);
    }

    /** In a ctmc an edge without a rate is passive: it joins in at the rate of the others. */
    private static void synchronise(Network network, String name, List<List<ModuleCommand>> parts, JaniNode place) {
        boolean mayLackRate = parts.stream().allMatch(part -> part.stream().anyMatch(command -> !command.isTimed()));
        if (network.kind() == Network.Kind.CONTINUOUS_CHAIN && mayLackRate) {
            throw place.error("in a ctmc, the edges that fire together as '" + name + "' need a \"rate\".");
        }
        network.synchronise(name, parts);
    }

    /** An automaton that is input-enabled for an action lets it happen wherever it has no edge for it. */
    private List<ModuleCommand> part(int index, String action) {
        List<ModuleCommand> commands = new ArrayList<>(edges.get(index).getOrDefault(action, List.of()));
        JaniNode element = system.get("elements").items().get(index);
        if (element.list("input-enable").stream()
                .anyMatch(input -> JaniNetworkReader.action(input, actions).equals(action))) {
            Term hasNoEdge = Logic.not(Logic.any(commands.stream().map(ModuleCommand::guard)));
            commands.add(ModuleCommand.withProbabilities(
                    automata.get(index).name(),
                    element.source(),
                    hasNoEdge,
                    List.of(new ModuleCommand.Branch(Terms.number(1), List.of()))));
        }
        return commands;
    }
}
