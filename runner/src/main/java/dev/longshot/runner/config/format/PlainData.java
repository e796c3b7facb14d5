package dev.longshot.runner.config.format;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.dataformat.toml.TomlFactory;

/**
 * Reads and writes trees of numbers, booleans, strings, lists and maps. It uses Jackson's streams alone, because a
 * mapper takes longer to start than a small run takes.
 */
public final class PlainData {
    private static final JsonFactory LINES =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private PlainData() {}

    /** Throws Jackson's own exception at a syntax error. */
    static Map<String, Object> readToml(String text) throws JacksonException {
        try (JsonParser parser = new TomlFactory().createParser(ObjectReadContext.empty(), BareKeys.quoted(text))) {
            parser.nextToken();
            return readMap(parser, Nesting.MAX_DEPTH);
        } catch (StreamConstraintsException pastLimit) {
            // Jackson's own limit on nesting is higher than ours, but it is checked first.
            if (pastLimit.getOriginalMessage().contains("nesting")) {
                throw Nesting.tooDeep("syntax");
            }
            throw pastLimit;
        }
    }

    /** Writes JSON, with null for an empty {@link Optional} and for a number that is not finite. */
    public static String toJson(Object tree) {
        StringWriter text = new StringWriter();
        ObjectWriteContext indented = new ObjectWriteContext.Base() {
            @Override
            public DefaultPrettyPrinter getPrettyPrinter() {
                return new DefaultPrettyPrinter();
            }
        };
        try (JsonGenerator json = new JsonFactory().createGenerator(indented, text)) {
            write(json, tree, PlainData::writeReadably);
        }
        return text.toString();
    }

    /** Writes JSON on one line of ASCII. Every double reads back the same; one that is not finite becomes a string. */
    public static String toLine(Object tree) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = LINES.createGenerator(ObjectWriteContext.empty(), text)) {
            write(json, tree, PlainData::writeExactly);
        }
        return text.toString();
    }

    /** Reads a JSON object, or throws an IllegalArgumentException. */
    public static Map<String, Object> readLine(String line) {
        try (JsonParser parser = LINES.createParser(ObjectReadContext.empty(), line)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("it is not a JSON object");
            }
            return readMap(parser, Integer.MAX_VALUE);
        } catch (JacksonException notJson) {
            throw new IllegalArgumentException(notJson.getOriginalMessage(), notJson);
        }
    }

    /** Makes an ordered map from keys and values in turn. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    private static Map<String, Object> readMap(JsonParser parser, int levelsLeft) {
        Map<String, Object> map = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            map.put(key, read(parser, levelsLeft));
        }
        return map;
    }

    private static Object read(JsonParser parser, int levelsLeft) {
        if (levelsLeft == 0 && parser.currentToken().isStructStart()) {
            throw Nesting.tooDeep("syntax");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> readMap(parser, levelsLeft - 1);
            case START_ARRAY -> {
                List<Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(parser, levelsLeft - 1));
                }
                yield list;
            }
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getNumberValue().doubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> parser.getString();
        };
    }

    private static void write(JsonGenerator json, Object value, BiConsumer<JsonGenerator, Number> numbers) {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            map.forEach((key, item) -> write(json.writeName(key.toString()), item, numbers));
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            list.forEach(item -> write(json, item, numbers));
            json.writeEndArray();
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresentOrElse(item -> write(json, item, numbers), json::writeNull);
        } else if (value instanceof Number number) {
            numbers.accept(json, number);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else {
            json.writeString(value.toString());
        }
    }

    private static void writeReadably(JsonGenerator json, Number number) {
        if (number instanceof Double value && !Double.isFinite(value)) {
            json.writeNull();
        } else {
            json.writeNumber(Numbers.exact(number));
        }
    }

    private static void writeExactly(JsonGenerator json, Number number) {
        if (!(number instanceof Double value)) {
            json.writeNumber(number.toString());
        } else if (Double.isFinite(value)) {
            json.writeNumber(NumberOutput.toString(value, true));
        } else {
            json.writeString(value.toString());
        }
    }
}
