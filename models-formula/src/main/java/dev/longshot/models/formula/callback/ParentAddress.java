package dev.longshot.models.formula.callback;

import dev.longshot.api.InputException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the parent process listens on the loopback interface, and the token by which it knows its child. They come from the
 * environment alone, so that no experiment file can choose them and no journal holds them.
 */
public record ParentAddress(int port, String token) {
    public static final String VARIABLE = "LONGSHOT_CALLBACK";

    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,4}):(\\w+)");
    private static final int MAX_PORT = 65_535;

    /** Reads the value of the variable, if it is set. */
    public static ParentAddress parse(Optional<String> value) {
        Matcher parts = FORM.matcher(value.orElseThrow(() -> new InputException(
                "model.name",
                "'callback' calls a function of the program that started Longshot, and none has offered one. Run it"
                        + " from Python (see docs/python.md), or use the model 'external'.")));
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > MAX_PORT) {
            throw new InputException(VARIABLE, "must be PORT:TOKEN.");
        }
        return new ParentAddress(Integer.parseInt(parts.group(1)), parts.group(2));
    }
}
