package dev.longshot.models.formula.external;

import dev.longshot.formula.term.NumberText;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The two lines of an exchange: the inputs, separated by spaces, and the outputs. */
final class LineProtocol {
    private static final Pattern SEPARATOR = Pattern.compile("\\s++");

    /** Fortran writes its exponents with a D. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([ed][-+]?\\d++)?");

    private static final Pattern INFINITY = Pattern.compile("[-+]?inf(inity)?");
    private static final int MAX_QUOTED = 200;

    private LineProtocol() {}

    /** Writes the inputs to full precision, and whole numbers so that a program can parse them as integers. */
    static String request(double[] inputs) {
        return Arrays.stream(inputs).mapToObj(NumberText::of).collect(Collectors.joining(" ", "", "\n"));
    }

    static double[] readReply(String line, int count) throws ProgramException {
        double[] outputs = new double[count];
        String[] words = SEPARATOR.split(line.strip().toLowerCase(Locale.ROOT), -1);
        for (int i = 0; i < words.length; i++) {
            boolean isInfinite = INFINITY.matcher(words[i]).matches();
            if (words.length != count
                    || !(isInfinite || NUMBER.matcher(words[i]).matches())) {
                String expected = count == 1 ? "one number" : count + " numbers";
                throw new ProgramException(
                        "replied " + quote(line) + " instead of " + expected,
                        "Write numbers with a decimal point, never NaN, and send other text to standard error.");
            }
            outputs[i] = isInfinite
                    ? (words[i].startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                    : Double.parseDouble(words[i].replace('d', 'e'));
        }
        return outputs;
    }

    static String quote(String line) {
        String start = line.length() > MAX_QUOTED ? line.substring(0, MAX_QUOTED) + "..." : line;
        return "'" + start.strip().replaceAll("\\p{Cc}", " ") + "'";
    }
}
