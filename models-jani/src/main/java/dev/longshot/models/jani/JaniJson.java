package dev.longshot.models.jani;

import dev.longshot.api.InputException;
import dev.longshot.formula.network.ReadingLimits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON into nodes that know their lines. */
final class JaniJson {
    private static final int MAX_VALUES = 4_000_000;

    private final String file;
    private final JsonParser parser;
    private int values;

    private JaniJson(String file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static JaniNode read(String file, String text) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(2 * ReadingLimits.MAX_DEPTH)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException(file, "is not JANI, which begins with '{'.");
            }
            JaniJson reader = new JaniJson(file, parser);
            JaniNode root = reader.node(1);
            if (parser.nextToken() != null) {
                throw reader.here("").error("nothing may follow the closing brace.");
            }
            return root;
        } catch (JacksonException malformed) {
            String line = malformed.getLocation() == null
                    ? ""
                    : ":" + malformed.getLocation().getLineNr();
            String problem = malformed
                    .getOriginalMessage()
                    .replaceAll("\\s*\\((start marker|for \\w+ starting) at .*|\\p{Cc}", "");
            throw new InputException(file + line, "is not valid JSON: " + problem + ".");
        }
    }

    private JaniNode node(int depth) {
        if (++values > MAX_VALUES || depth > ReadingLimits.MAX_DEPTH) {
            throw here("").error("a file may have " + MAX_VALUES + " JSON values, nested up to "
                    + ReadingLimits.MAX_DEPTH + " levels deep.");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, JaniNode> members = new LinkedHashMap<>(4);
                JaniNode object = here(members);
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    parser.nextToken();
                    members.put(name, node(depth + 1));
                }
                yield object;
            }
            case START_ARRAY -> {
                List<JaniNode> items = new ArrayList<>();
                JaniNode array = here(items);
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(node(depth + 1));
                }
                yield array;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                here(new JaniNode.Numeral(parser.getString(), parser.currentToken() == JsonToken.VALUE_NUMBER_INT));
            case VALUE_TRUE, VALUE_FALSE -> here(parser.getBooleanValue());
            case VALUE_STRING -> here(parser.getString());
            default -> here(null);
        };
    }

    private JaniNode here(@Nullable Object content) {
        return new JaniNode(content, file, parser.currentTokenLocation().getLineNr());
    }
}
