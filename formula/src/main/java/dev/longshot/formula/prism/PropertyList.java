package dev.longshot.formula.prism;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.ComposedNetwork;
import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.network.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The properties that a model's files offer, of which the user picks one by its name or number, or writes another. */
public final class PropertyList {
    private static final int MAX_SHOWN = 100;

    /**
     * A property that is read only if it is picked, so that the others may be of any kind.
     *
     * @param name empty if it has none
     */
    private record Entry(String name, String summary, Function<ComposedNetwork, PathProperty> reader) {}

    private final PrismNames names;
    private final List<Entry> entries = new ArrayList<>();

    public PropertyList(PrismNames names) {
        this.names = names;
    }

    /** Adds a property of another format, with a line that says what it asks. */
    public void add(String name, String summary, Function<ComposedNetwork, PathProperty> reader) {
        entries.add(new Entry(name, summary, reader));
    }

    /** Adds the properties of a PRISM properties file, and declares its constants, formulas and labels. */
    public void addFile(String file, String text) {
        PrismTokens tokens = PrismTokens.of(new PrismToken.Origin(file, text, true));
        while (!tokens.isAtEnd()) {
            if (!tokens.skip(";") && !names.readDeclaration(tokens)) {
                String name = skipName(tokens);
                List<PrismToken> property = takeProperty(tokens);
                String written = text.substring(
                        property.get(0).start(),
                        property.get(property.size() - 1).end());
                add(name, written, network -> read(PrismTokens.of(property), network));
            }
        }
    }

    /**
     * Finds the property that the user means.
     *
     * @param key that of the user's setting
     * @param whereToFindMore completes the message for a model without properties
     */
    public Function<ComposedNetwork, PathProperty> pick(String key, Optional<String> given, String whereToFindMore) {
        String text = given.orElse("").strip();
        String unquoted = text.replaceFirst("^\"(.*)\"$", "$1");
        List<Entry> named = entries.stream()
                .filter(entry -> !unquoted.isEmpty() && entry.name().equals(unquoted))
                .toList();
        if (named.size() == 1) {
            return named.get(0).reader();
        } else if (named.size() > 1) {
            throw new InputException(
                    key, "several properties are called '" + unquoted + "'. Give its number." + listing());
        } else if (text.matches("[1-9]\\d{0,8}") && Integer.parseInt(text) <= entries.size()) {
            return entries.get(Integer.parseInt(text) - 1).reader();
        } else if (text.contains("[") || text.contains("=?")) {
            PrismTokens tokens = PrismTokens.of(new PrismToken.Origin(key, text, false));
            skipName(tokens);
            return network -> read(tokens, network);
        }
        String problem = text.isEmpty() ? "is missing." : "no property has the name or number '" + text + "'.";
        String written = "write one, as in --property 'P=? [ F<=10 x>3 ]'";
        throw new InputException(
                key,
                problem
                        + (entries.isEmpty()
                                ? " The model has none, so " + written + ", or " + whereToFindMore + "."
                                : " Give one of these by its name or number, or " + written + "." + listing())
                        + names.constants
                                .missing()
                                .map(missing -> "\nAlso, " + missing)
                                .orElse(""));
    }

    private PathProperty read(PrismTokens tokens, ComposedNetwork network) {
        names.offerLabel("init", () -> Value.truth(network.isInitial()));
        names.offerLabel("deadlock", () -> Value.truth(network.isDeadlocked()));
        return PrismPropertyParser.read(tokens, names);
    }

    private String listing() {
        int width = entries.stream()
                .mapToInt(entry -> shown(entry.name()).length())
                .max()
                .orElse(0);
        return IntStream.range(0, entries.size())
                .mapToObj(i -> {
                    String name = shown(entries.get(i).name());
                    return "\n  " + (i + 1) + (i < 9 ? "  " : " ") + name + " ".repeat(width - name.length() + 2)
                            + shown(entries.get(i).summary());
                })
                .collect(Collectors.joining());
    }

    private static String shown(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " ");
        return line.length() > MAX_SHOWN ? line.substring(0, MAX_SHOWN) + "..." : line;
    }

    private static String skipName(PrismTokens tokens) {
        if (tokens.peek().kind() != PrismToken.Kind.QUOTED || !tokens.peek(1).is(":")) {
            return "";
        }
        String name = tokens.next().text();
        tokens.next();
        return name;
    }

    /** A property ends at a semicolon. Older files have none, and begin a new line outside all brackets instead. */
    private static List<PrismToken> takeProperty(PrismTokens tokens) {
        if (tokens.isAtEnd() || tokens.peek().is(";")) {
            throw tokens.peek().unexpected("a property");
        }
        List<PrismToken> property = new ArrayList<>();
        int depth = 0;
        PrismToken last;
        do {
            last = tokens.next();
            property.add(last);
            depth += last.is("(", "[", "{") ? 1 : last.is(")", "]", "}") ? -1 : 0;
        } while (!tokens.isAtEnd() && !tokens.peek().is(";") && (depth > 0 || continues(last, tokens.peek())));
        return property;
    }

    private static boolean continues(PrismToken last, PrismToken next) {
        return next.line() == last.line()
                || PrismExpressionParser.isInfix(last)
                || PrismExpressionParser.isInfix(next)
                || last.is(":")
                || next.is("[", ":");
    }
}
