package dev.longshot.runner.run.journal;

import dev.longshot.runner.config.format.PlainData;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * One line of a journal: a JSON object in ASCII, whose last field is the checksum of all before it.
 *
 * @param number counted from 1
 * @param end the offset of the next line
 * @param hasLineBreak whether it has its line break
 */
record JournalLine(String text, long number, long end, boolean hasLineBreak) {
    /** The place before the first line. */
    static final JournalLine START = new JournalLine("", 0, 0, true);

    private static final int CHECKSUM_LENGTH = checksumField("").length();

    static byte[] encode(Map<String, Object> record) {
        String json = PlainData.toLine(record);
        String body = json.substring(0, json.length() - 1);
        return (body + checksumField(body) + '\n').getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Returns the text with another beginning of the same length, and the checksum that goes with that. */
    String textBeginningWith(String beginning) {
        String body = beginning + text.substring(beginning.length(), text.length() - CHECKSUM_LENGTH);
        return body + checksumField(body);
    }

    boolean isIntact() {
        return hasLineBreak
                && text.length() > CHECKSUM_LENGTH
                && text.endsWith(checksumField(text.substring(0, text.length() - CHECKSUM_LENGTH)));
    }

    private static String checksumField(String body) {
        CRC32 checksum = new CRC32();
        checksum.update(body.getBytes(StandardCharsets.ISO_8859_1));
        return ",\"crc32\":\"" + HexFormat.of().toHexDigits((int) checksum.getValue()) + "\"}";
    }
}
