package dev.longshot.formula.language;

import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Named values and formulas, which may use each other in any order. Add them all, then declare them in the scope. */
public final class Definitions {
    /** A name, the formulas that must be readable before it has a meaning, and what then gives that meaning. */
    private record Definition(String key, List<FormulaSource> formulas, Supplier<Term> meaning) {}

    private record Mention(FormulaToken name, FormulaSource source) {}

    /** A name that waits for the definitions that it mentions, with the mentions not yet looked at. */
    private record Waiting(String name, Definition definition, Iterator<Mention> mentions) {}

    private static final int MAX_LISTED = 5;

    private final Scope scope;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Map<String, Term> declared = new HashMap<>();

    public Definitions(Scope scope) {
        this.scope = scope;
    }

    /**
     * Adds a name for a term that needs no parsing.
     *
     * @param key where the user chose the name
     */
    public void addValue(String key, String name, Term value) {
        add(key, name, List.of(), () -> value);
    }

    /** Adds a name for a formula. */
    public void addFormula(String name, FormulaSource source) {
        add(source.key(), name, List.of(source), () -> scope.parse(source));
    }

    /** Adds a name whose meaning is asked for once every name in some formulas is declared. */
    public void add(String key, String name, List<FormulaSource> formulas, Supplier<Term> meaning) {
        scope.requireAvailable(key, name);
        if (definitions.putIfAbsent(name, new Definition(key, formulas, meaning)) != null) {
            throw Scope.taken(key, name);
        }
    }

    /** Declares every name in the scope, and returns their meanings in the order in which they were added. */
    public Map<String, Term> declareAll() {
        Map<String, Term> meanings = new LinkedHashMap<>();
        definitions.keySet().forEach(name -> meanings.put(name, declare(name)));
        return meanings;
    }

    /**
     * Declares one name and those that it needs, and returns its meaning. It goes depth first, on a stack of its own, since a
     * recurrence may be written out in thousands of definitions.
     */
    public Term declare(String name) {
        if (!begun.contains(name)) {
            begin(name);
        }
        while (!waiting.isEmpty()) {
            Waiting top = waiting.element();
            if (top.mentions().hasNext()) {
                require(top.mentions().next());
            } else {
                waiting.pop();
                Term meaning = top.definition().meaning().get();
                scope.declare(top.definition().key(), top.name(), meaning);
                declared.put(top.name(), meaning);
            }
        }
        return Objects.requireNonNull(declared.get(name));
    }

    /** Begins the definition that a formula mentions, unless it is declared already or is none of these. */
    private void require(Mention mention) {
        String name = mention.name().text();
        if (!definitions.containsKey(name) || declared.containsKey(name)) {
            return;
        }
        if (begun.contains(name)) {
            String others = waiting.stream()
                    .map(Waiting::name)
                    .takeWhile(other -> !other.equals(name))
                    .limit(MAX_LISTED)
                    .map(FormulaToken::quote)
                    .collect(Collectors.joining(", "));
            throw mention.source()
                    .error(
                            mention.name().position(),
                            mention.name().quoted() + " is defined in terms of itself"
                                    + (others.isEmpty()
                                            ? ". Take it out of its own formula."
                                            : ", by way of " + others
                                                    + ". Break the circle: state one of them without the others."));
        }
        begin(name);
    }

    private void begin(String name) {
        begun.add(name);
        Definition definition = Objects.requireNonNull(definitions.get(name));
        Iterator<Mention> mentions = definition.formulas().stream()
                .flatMap(source -> FormulaLexer.names(source).stream().map(token -> new Mention(token, source)))
                .iterator();
        waiting.push(new Waiting(name, definition, mentions));
    }
}
