package dev.longshot.models.formula.language;

import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.language.Term.Table;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a table of named numbers, lists and formulas, which may use each other in any order. */
public final class Definitions {
    private record Pending(String name, Source source, Iterator<Token> unread) {}

    private final Settings table;
    private final Scope scope;
    private final Map<String, Term> done = new HashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final Deque<Pending> pending = new ArrayDeque<>();

    private Definitions(Settings table, Scope scope) {
        this.table = table;
        this.scope = scope;
    }

    /** Declares every name of the table in the scope, and returns their meanings in the table's order. */
    public static Map<String, Term> declare(Settings table, Scope scope) {
        Definitions definitions = new Definitions(table, scope);
        Map<String, Term> meanings = new LinkedHashMap<>();
        for (String name : table.asMap().keySet()) {
            definitions.define(name);
            meanings.put(name, definitions.done.get(name));
        }
        return meanings;
    }

    /** Goes depth first, on a stack of its own, since a recurrence may be written out in thousands of definitions. */
    private void define(String name) {
        begin(name);
        while (!pending.isEmpty()) {
            Pending top = pending.element();
            if (!top.unread().hasNext()) {
                pending.pop();
                finish(top.name(), scope.parse(top.source()));
                continue;
            }
            Token token = top.unread().next();
            if (table.asMap().containsKey(token.text()) && !done.containsKey(token.text()) && !begin(token.text())) {
                throw top.source()
                        .error(token.place(), token.quoted() + " is defined in terms of itself. Break the circle.");
            }
        }
    }

    private boolean begin(String name) {
        if (!begun.add(name)) {
            return false;
        }
        if (table.asMap().get(name) instanceof List<?>) {
            Parameter<List<Double>> list = Parameter.number(name, "A vector")
                    .list()
                    .where("a list of at least one number", values -> !values.isEmpty());
            finish(name, new Table(table.get(list), false));
        } else if (table.asMap().get(name) instanceof Boolean truth) {
            finish(name, Terms.truth(truth));
        } else {
            Source source = Source.of(table, name);
            pending.push(new Pending(name, source, Lexer.names(source).iterator()));
        }
        return true;
    }

    private void finish(String name, Term meaning) {
        scope.declare(table.path() + "." + name, name, meaning);
        done.put(name, meaning);
    }
}
