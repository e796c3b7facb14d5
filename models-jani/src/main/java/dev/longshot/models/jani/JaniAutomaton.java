package dev.longshot.models.jani;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.ModuleCommand;
import dev.longshot.formula.network.Network;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.prism.PrismNames;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One element of the system: an automaton with variables and a location of its own. */
final class JaniAutomaton {
    /** A part of a variable that is assigned to where a condition holds, which it must for one such part. */
    private record Target(JaniValue slots, Term condition) {}

    private final JaniNode automaton;
    private final String name;
    private final String locationName;
    private final Network network;
    private final JaniScope scope;

    /** The variables that it can see, its own and the global ones. */
    private final Map<String, JaniVariable> variables;

    private final Map<String, Integer> locations = new LinkedHashMap<>();

    /** The index of its location; nothing if it has only one. */
    private final Optional<Variable> location;

    /** Takes a scope and variables that already hold its own. */
    JaniAutomaton(
            JaniNode automaton,
            String name,
            String locationName,
            Network network,
            JaniScope scope,
            Map<String, JaniVariable> variables) {
        this.automaton = automaton;
        this.name = name;
        this.locationName = locationName;
        this.network = network;
        this.scope = scope;
        this.variables = variables;
        for (JaniNode declared : automaton.get("locations").items()) {
            declared.find("time-progress").ifPresent(condition -> {
                throw condition.unsupported("a condition on clocks (time-progress)");
            });
            if (locations.put(
                            declared.only("name", "transient-values")
                                    .get("name")
                                    .text(),
                            locations.size())
                    != null) {
                throw declared.error("the location '" + declared.get("name").text() + "' is declared twice.");
            }
        }
        List<JaniNode> starts = automaton.get("initial-locations").items();
        if (starts.size() != 1) {
            throw automaton
                    .get("initial-locations")
                    .error("name just one initial location: several initial states are not supported.");
        }
        int start = indexOf(starts.get(0));
        Range range = new Range(0, locations.size() - 1, true);
        this.location = locations.size() == 1
                ? Optional.empty()
                : Optional.of(network.variables().add(locationName, range, List.copyOf(locations.keySet()), automaton));
        location.ifPresent(variable -> network.variables().startAt(variable, start, automaton));
    }

    String name() {
        return name;
    }

    /** Lets a property in the PRISM language read the index of its location. */
    void offerLocationTo(PrismNames names) {
        location.ifPresent(variable -> names.declareVariable(locationName, new Value(variable, Value.Type.INTEGER)));
    }

    /** Returns the condition that it puts on the initial state. */
    Term restrictionOfStart() {
        return automaton.wrapped("restrict-initial").map(scope::condition).orElse(Logic.TRUE);
    }

    /**
     * Reads the values that its locations give to transient variables.
     *
     * @param receiver is told each variable, and what is assigned to one of its scalars
     */
    void readTransientValues(BiConsumer<JaniVariable, ModuleCommand.Assignment> receiver) {
        for (JaniNode declared : automaton.get("locations").items()) {
            for (JaniNode given : declared.list("transient-values")) {
                JaniVariable variable = variableOf(given.only("ref", "value").get("ref"));
                if (!variable.isTransient()) {
                    throw given.error("a location can give a value only to a transient variable.");
                }
                assignments(given, isAt(declared.get("name")), false)
                        .forEach(assignment -> receiver.accept(variable, assignment));
            }
        }
    }

    /** Returns the edges by their action, which is empty for those that have none. */
    Map<String, List<ModuleCommand>> readEdges(Set<String> actions) {
        Map<String, List<ModuleCommand>> edges = new LinkedHashMap<>();
        for (JaniNode edge : automaton.get("edges").items()) {
            String action = edge.find("action")
                    .map(named -> JaniNetworkReader.action(named, actions))
                    .orElse("");
            edges.computeIfAbsent(action, first -> new ArrayList<>())
                    .add(command(edge.only("location", "action", "rate", "guard", "assignments", "destinations")));
        }
        return edges;
    }

    private ModuleCommand command(JaniNode edge) {
        Term guard = Logic.and(
                isAt(edge.get("location")),
                edge.wrapped("guard").map(scope::condition).orElse(Logic.TRUE));
        List<ModuleCommand.Branch> branches = edge.get("destinations").items().stream()
                .map(destination -> branch(destination, edge))
                .toList();
        FormulaSource source = new FormulaSource(
                edge.source().key(), "an edge of " + name + ". In JANI, also look for an index outside its array.");
        Optional<Term> rate = edge.wrapped("rate").map(scope::number);
        if (branches.isEmpty()) {
            throw edge.error("an edge needs at least one destination.");
        } else if (rate.isPresent() && network.kind().isDiscreteTime()) {
            throw edge.error("an edge cannot have a rate in discrete time.");
        } else if (rate.isEmpty()
                && network.kind() == Network.Kind.CONTINUOUS_CHAIN
                && edge.find("action").isEmpty()) {
            throw edge.error("in a ctmc, this edge needs a \"rate\".");
        }
        return rate.map(given -> ModuleCommand.withRate(name, source, guard, given, branches))
                .orElseGet(() -> ModuleCommand.withProbabilities(name, source, guard, branches));
    }

    private ModuleCommand.Branch branch(JaniNode destination, JaniNode edge) {
        int next = indexOf(
                destination.only("location", "probability", "assignments").get("location"));
        List<ModuleCommand.Assignment> assignments = new ArrayList<>();
        if (next != indexOf(edge.get("location"))) {
            assignments.add(new ModuleCommand.Assignment(location.orElseThrow(), Terms.number(next)));
        }
        Stream.of(edge, destination)
                .flatMap(owner -> owner.list("assignments").stream())
                .forEach(given ->
                        assignments.addAll(assignments(given.only("ref", "value", "index"), Logic.TRUE, true)));
        return new ModuleCommand.Branch(
                destination.wrapped("probability").map(scope::number).orElse(Terms.number(1)), assignments);
    }

    /** Writes out an assignment, with one for each scalar that it may reach. */
    private List<ModuleCommand.Assignment> assignments(JaniNode given, Term condition, boolean isInJump) {
        JaniType whole = variableOf(given.get("ref")).type();
        int level = given.find("index")
                .map(index -> (int) index.literal().constant(Value.Type.INTEGER, index))
                .orElse(0);
        int dimensions = whole.dimensions();
        for (JaniNode ref = given.get("ref"); ref.isObject(); ref = ref.get("exp")) {
            dimensions--;
        }
        List<Target> targets = targets(given.get("ref"), isInJump);
        JaniType type = new JaniType(whole.base(), dimensions, whole.bounded());
        // The network checks the assignments of a jump itself, and can then name the value.
        JaniValue value = isInJump
                ? scope.converted(given.get("value"), type, true)
                : scope.withinRange(given.get("value"), type, scope, false);
        Term isOutside = Logic.not(Logic.any(targets.stream().map(Target::condition)));
        List<ModuleCommand.Assignment> assignments = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            // Where the index lies outside the array, its first element is given no number, which ends the run.
            Term isUndefined = i == 0 ? isOutside : Logic.FALSE;
            Term applies = Logic.and(condition, Logic.or(targets.get(i).condition(), isUndefined));
            targets.get(i)
                    .slots()
                    .zip(
                            value,
                            (slot, scalar) -> {
                                Term checked = Logic.choose(
                                        isUndefined,
                                        Value.undefined(scalar.type()).term(),
                                        scalar.term());
                                assignments.add(
                                        new ModuleCommand.Assignment((Variable) slot.term(), checked, applies, level));
                                return slot;
                            },
                            given);
        }
        scope.count(assignments.size(), given);
        assignments.removeIf(assignment -> Logic.is(assignment.condition(), 0));
        return assignments;
    }

    private List<Target> targets(JaniNode ref, boolean isInJump) {
        if (ref.isText()) {
            return List.of(new Target(variableOf(ref).slots(), Logic.TRUE));
        }
        Term index = scope.index(ref, isInJump);
        List<Target> targets = new ArrayList<>();
        for (Target outer : targets(ref.get("exp"), isInJump)) {
            List<JaniValue> elements = outer.slots().elements(ref);
            for (int i = 0; i < elements.size(); i++) {
                targets.add(new Target(elements.get(i), Logic.and(outer.condition(), JaniValue.isIndex(index, i))));
            }
        }
        return targets;
    }

    private JaniVariable variableOf(JaniNode ref) {
        JaniNode base = ref;
        while (base.operator().equals("aa")) {
            base = base.only("op", "exp", "index").get("exp");
        }
        JaniVariable variable = variables.get(base.text());
        if (variable == null) {
            throw base.error("no variable is called '" + base.text() + "'. "
                    + InputException.suggest(base.text(), variables.keySet()));
        }
        return variable;
    }

    private Term isAt(JaniNode named) {
        int index = indexOf(named);
        return location.map(variable -> JaniValue.isIndex(variable, index)).orElse(Logic.TRUE);
    }

    private int indexOf(JaniNode named) {
        Integer index = locations.get(named.text());
        if (index == null) {
            throw named.error("no location is called '" + named.text() + "'. "
                    + InputException.suggest(named.text(), locations.keySet()));
        }
        return index;
    }
}
