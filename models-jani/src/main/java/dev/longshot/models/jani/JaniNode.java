package dev.longshot.models.jani;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.Place;
import dev.longshot.formula.network.Value;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A JSON value with its line. Each accessor throws the error for a value of another form. */
final class JaniNode implements Place {
    private static final int MAX_QUOTED = 80;

    /** A number as it is written. */
    record Numeral(String text, boolean isWhole) {}

    private final @Nullable Object content;
    private final String file;
    private final int line;

    /** Takes a map or a list of nodes, a string, a numeral, a Boolean or null. */
    JaniNode(@Nullable Object content, String file, int line) {
        this.content = content;
        this.file = file;
        this.line = line;
    }

    String file() {
        return file;
    }

    boolean isNull() {
        return content == null;
    }

    boolean isText() {
        return content instanceof String;
    }

    boolean isObject() {
        return content instanceof Map;
    }

    String text() {
        if (content instanceof String text) {
            return text;
        }
        throw mismatch("text");
    }

    boolean flag() {
        if (content instanceof Boolean flag) {
            return flag;
        }
        throw mismatch("true or false");
    }

    /** Reads a number or a Boolean. */
    Value literal() {
        if (content instanceof Numeral numeral) {
            return Value.literal(numeral.text(), numeral.isWhole(), this);
        } else if (content instanceof Boolean flag) {
            return Value.truth(Terms.truth(flag));
        }
        throw mismatch("an expression");
    }

    @SuppressWarnings("unchecked") // The reader puts only nodes into a list.
    List<JaniNode> items() {
        if (content instanceof List<?> items) {
            return (List<JaniNode>) items;
        }
        throw mismatch("a list");
    }

    Optional<JaniNode> find(String name) {
        return Optional.ofNullable(members().get(name));
    }

    JaniNode get(String name) {
        return find(name).orElseThrow(() -> error("\"" + name + "\" is missing from this object."));
    }

    /** Returns the expression that a member holds under "exp", if there is that member. */
    Optional<JaniNode> wrapped(String name) {
        return find(name).map(wrapper -> wrapper.only("exp").get("exp"));
    }

    /** Returns the items of a member, which may be left out. */
    List<JaniNode> list(String name) {
        return find(name).map(JaniNode::items).orElse(List.of());
    }

    /** Returns the member that is true or false, and false if it is left out. */
    boolean flag(String name) {
        return find(name).map(JaniNode::flag).orElse(false);
    }

    /** Returns the operator of an expression; empty if it has none. */
    String operator() {
        return isObject() ? find("op").map(JaniNode::text).orElse("") : "";
    }

    /** Returns this object, unless it has a member other than these, a comment, or one that begins with "x-". */
    JaniNode only(String... names) {
        List<String> known = List.of(names);
        members().forEach((name, member) -> {
            if (!known.contains(name) && !name.equals("comment") && !name.startsWith("x-")) {
                throw member.error(
                        "\"" + name + "\" is unknown or not supported here. " + InputException.suggest(name, known));
            }
        });
        return this;
    }

    @Override
    public FormulaSource source() {
        return new FormulaSource(file + ":" + line, toString());
    }

    @Override
    public InputException error(String problem) {
        return new InputException(file + ":" + line, problem.replaceAll("\\p{Cc}", " "));
    }

    /** Quotes the beginning of the JSON. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        quote(text);
        return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text.toString();
    }

    private void quote(StringBuilder text) {
        if (isObject()) {
            text.append('{');
            members().entrySet().stream()
                    .takeWhile(member -> text.length() <= MAX_QUOTED)
                    .forEach(member -> {
                        member.getValue()
                                .quote(text.append(text.charAt(text.length() - 1) == '{' ? "\"" : ", \"")
                                        .append(member.getKey())
                                        .append("\": "));
                    });
            text.append('}');
        } else {
            text.append(
                    content instanceof List
                            ? "[...]"
                            : content instanceof Numeral numeral
                                    ? numeral.text()
                                    : isText() ? "\"" + content + "\"" : content);
        }
    }

    @SuppressWarnings("unchecked") // The reader puts only nodes into a map.
    private Map<String, JaniNode> members() {
        if (content instanceof Map<?, ?> members) {
            return (Map<String, JaniNode>) members;
        }
        throw mismatch("an object");
    }

    private InputException mismatch(String expected) {
        return error("expected " + expected + ", but found " + this + ".");
    }
}
