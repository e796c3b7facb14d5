package dev.longshot.models.jani;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.ComposedNetwork;
import dev.longshot.formula.network.ModelConstants;
import dev.longshot.formula.network.ModuleCommand;
import dev.longshot.formula.network.Network;
import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.network.Range;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.prism.PrismNames;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the network of a model, by the rules of version 1 of the JANI specification. */
final class JaniNetworkReader {
    private static final Map<String, Network.Kind> KINDS = Map.of(
            "dtmc", Network.Kind.DISCRETE_CHAIN,
            "ctmc", Network.Kind.CONTINUOUS_CHAIN,
            "mdp", Network.Kind.DECISION_PROCESS,
            "lts", Network.Kind.DECISION_PROCESS,
            "ma", Network.Kind.MARKOV_AUTOMATON);

    /** What a location gives to one scalar of a transient variable. */
    private record TransientValue(JaniVariable variable, ModuleCommand.Assignment assignment) {}

    private final JaniNode model;
    private final ModelConstants constants;
    private final PrismNames prismNames;
    private final Network network;
    private final JaniScope scope = new JaniScope();
    private final Set<String> actions = new LinkedHashSet<>();

    private final List<JaniVariable> allVariables = new ArrayList<>();
    private final Map<JaniNode, JaniValue> arrayConstants = new HashMap<>();
    private final Set<String> declaredNames = new HashSet<>();

    /** The variables of automata that a property may use, since nothing else has their names. */
    private final Map<String, JaniVariable> locals = new HashMap<>();

    /**
     * Declares the constants.
     *
     * @param prismNames will be told the variables, for properties in the PRISM language
     */
    JaniNetworkReader(JaniNode model, ModelConstants constants, PrismNames prismNames) {
        this.model = model;
        this.constants = constants;
        this.prismNames = prismNames;
        this.network = new Network(model.file(), kindOf(model));
        model.only(
                "jani-version",
                "name",
                "metadata",
                "type",
                "features",
                "actions",
                "constants",
                "variables",
                "restrict-initial",
                "properties",
                "automata",
                "system",
                "functions");
        scope.declareFunctions(model);
        model.list("constants").forEach(constant -> declareConstant(constant.only("name", "type", "value")));
        model.list("actions")
                .forEach(action -> actions.add(action.only("name").get("name").text()));
    }

    /** Reads the name of an action, which must be declared. */
    static String action(JaniNode name, Set<String> declared) {
        if (!declared.contains(name.text()) || name.text().isEmpty()) {
            throw name.error(
                    "no action is called '" + name.text() + "'. " + InputException.suggest(name.text(), declared));
        }
        return name.text();
    }

    Network read() {
        Stream.concat(Stream.of(model), model.get("automata").items().stream())
                .flatMap(owner -> owner.list("variables").stream())
                .forEach(variable -> declaredNames.add(variable.get("name").text()));
        Map<String, JaniVariable> globals = declareVariables(model, "", name -> true, scope, Map.of());
        List<JaniAutomaton> automata = readAutomata(globals);
        defineTransientValues(automata);
        allVariables.forEach(JaniVariable::finishDefinition);
        allVariables.forEach(variable -> variable.offerTo(prismNames));
        automata.forEach(automaton -> automaton.offerLocationTo(prismNames));
        Term start = automata.stream()
                .map(JaniAutomaton::restrictionOfStart)
                .reduce(model.wrapped("restrict-initial").map(scope::condition).orElse(Logic.TRUE), Logic::and);
        network.variables().restrictStart(start, model.find("restrict-initial").orElse(model));
        new JaniSystem(model.get("system"), automata, actions).addTo(network);
        model.list("constants").forEach(this::checkBounds);
        return network;
    }

    /** Reads a property, once the network is read. */
    PathProperty property(JaniNode expression, ComposedNetwork composed) {
        JaniScope ofProperty =
                scope.forProperty(Map.of("initial", composed::isInitial, "deadlock", composed::isDeadlocked), locals);
        return new JaniPropertyReader(ofProperty, network.kind().isDiscreteTime()).read(expression);
    }

    private static Network.Kind kindOf(JaniNode model) {
        JaniNode version = model.get("jani-version");
        JaniNode type = model.get("type");
        if (!Logic.is(version.literal().term(), 1)) {
            throw version.unsupported("version " + version + " of JANI");
        }
        boolean hasClocks = type.text().endsWith("ta") || type.text().endsWith("ha");
        return Optional.ofNullable(KINDS.get(type.text()))
                .orElseThrow(
                        () -> type.unsupported((hasClocks ? "a model with clocks, of the type " : "the model type ")
                                + type
                                + (hasClocks ? "," : "")));
    }

    private void declareConstant(JaniNode constant) {
        JaniType type = JaniType.of(constant.get("type"));
        String name = constant.get("name").text();
        if (type.dimensions() > 0) {
            scope.declare(constant.get("name"), anywhere -> arrayConstant(constant.get("value"), type));
            return;
        }
        Supplier<Value> definition = constant.find("value")
                .<Supplier<Value>>map(value -> () -> definition(value, type))
                .orElse(null);
        constants.declare(name, type.base(), constant, definition);
        scope.declare(constant.get("name"), anywhere -> new JaniValue.Scalar(constants.valueOf(name)));
    }

    private JaniValue arrayConstant(JaniNode expression, JaniType type) {
        JaniValue array = arrayConstants.get(expression);
        if (array == null) {
            array = scope.withinRange(expression, type, scope, false);
            array.scalars().forEach(element -> element.constant(type.base(), expression));
            arrayConstants.put(expression, array);
        }
        return array;
    }

    private Value definition(JaniNode expression, JaniType type) {
        Value value = scope.converted(expression, type, false).scalar(expression);
        if (value.type() == Value.Type.INTEGER
                && !Range.INTEGERS.contains(value.constant(Value.Type.REAL, expression))) {
            throw expression.error("a whole number is needed here.");
        }
        return value;
    }

    private void checkBounds(JaniNode constant) {
        JaniType type = JaniType.of(constant.get("type"));
        String name = constant.get("name").text();
        if (type.dimensions() == 0 && type.bounded().isPresent() && constants.hasValue(name)) {
            double value = constants.valueOf(name).constant(type.base(), constant);
            if (!type.range(scope).contains(value)) {
                throw constant.error("'" + name + "' is " + NumberText.of(value) + ", outside its range: "
                        + type.range(scope) + ".");
            }
        }
    }

    /**
     * Declares the variables of the model or of an automaton, and returns them with those that it could see already.
     *
     * @param prefix stands before the name of the observable, unless the name alone says which variable is meant
     */
    private Map<String, JaniVariable> declareVariables(
            JaniNode owner,
            String prefix,
            Predicate<String> isUnique,
            JaniScope within,
            Map<String, JaniVariable> outer) {
        Map<String, JaniVariable> visible = new LinkedHashMap<>(outer);
        for (JaniNode declaration : owner.list("variables")) {
            String name = declaration.get("name").text();
            String shown = (isUnique.test(name) ? name : unclaimed(prefix + name)).replaceAll("\\p{Cc}", "_");
            JaniVariable variable = new JaniVariable(declaration, shown, this::unclaimed, within, network.variables());
            within.declare(declaration.get("name"), variable);
            visible.put(name, variable);
            if (!prefix.isEmpty() && isUnique.test(name)) {
                locals.put(name, variable);
            }
            allVariables.add(variable);
        }
        return visible;
    }

    /** A name that is made up must not hide one that the model declares. */
    private String unclaimed(String name) {
        return declaredNames.contains(name) ? unclaimed(name + "_") : name;
    }

    private List<JaniAutomaton> readAutomata(Map<String, JaniVariable> globals) {
        Map<String, JaniNode> declared = new LinkedHashMap<>();
        for (JaniNode automaton : model.get("automata").items()) {
            automaton.only(
                    "name", "variables", "restrict-initial", "locations", "initial-locations", "edges", "functions");
            if (declared.put(automaton.get("name").text(), automaton) != null) {
                throw automaton.error("the automaton '" + automaton.get("name").text() + "' is declared twice.");
            }
        }
        List<JaniNode> used = model.get("system").only("elements", "syncs").get("elements").items().stream()
                .map(element -> element.only("automaton", "input-enable").get("automaton"))
                .map(name -> Optional.ofNullable(declared.get(name.text()))
                        .orElseThrow(() -> name.error("no automaton is called '" + name.text() + "'. "
                                + InputException.suggest(name.text(), declared.keySet()))))
                .toList();
        Map<String, Long> uses = Stream.concat(Stream.of(model), used.stream())
                .flatMap(owner -> Stream.concat(owner.list("variables").stream(), owner.list("constants").stream()))
                .collect(Collectors.groupingBy(variable -> variable.get("name").text(), Collectors.counting()));
        Map<JaniNode, Long> copies =
                used.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        Map<JaniNode, Integer> seen = new HashMap<>();
        List<JaniAutomaton> automata = new ArrayList<>();
        for (JaniNode automaton : used) {
            int copy = seen.merge(automaton, 1, Integer::sum);
            String name = automaton.get("name").text().replaceAll("\\p{Cc}", "_")
                    + (copies.getOrDefault(automaton, 1L) > 1 ? "_" + copy : "");
            scope.count(
                    globals.size()
                            + automaton.list("locations").size()
                            + automaton.list("edges").size(),
                    automaton);
            JaniScope own = scope.inner();
            own.declareFunctions(automaton);
            Map<String, JaniVariable> variables =
                    declareVariables(automaton, name + "_", local -> uses.getOrDefault(local, 0L) == 1, own, globals);
            automata.add(new JaniAutomaton(automaton, name, unclaimed(name + "_location"), network, own, variables));
        }
        return automata;
    }

    /** A scalar to which two automata give different values at once has no value there. */
    private void defineTransientValues(List<JaniAutomaton> automata) {
        List<List<TransientValue>> byAutomaton = new ArrayList<>();
        for (JaniAutomaton automaton : automata) {
            List<TransientValue> own = new ArrayList<>();
            automaton.readTransientValues((variable, assignment) -> own.add(new TransientValue(variable, assignment)));
            byAutomaton.add(own);
        }
        Map<Integer, Term> isDefined = new HashMap<>();
        for (List<TransientValue> own : byAutomaton) {
            Map<Integer, Term> byOthers = Map.copyOf(isDefined);
            for (TransientValue given : own) {
                int slot = given.assignment().target().slot();
                given.variable().define(given.assignment(), byOthers.getOrDefault(slot, Logic.FALSE));
                isDefined.merge(slot, given.assignment().condition(), Logic::or);
            }
        }
    }
}
