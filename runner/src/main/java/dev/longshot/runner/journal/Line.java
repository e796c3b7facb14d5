package dev.longshot.runner.journal;

import dev.longshot.runner.format.PlainData;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * One line of a journal: a JSON object in ASCII, whose last field is the checksum of all before it.
 *
 * @param number counted from 1
 * @param end the offset of the next line
 * @param isFinished whether it has its line break
 */
record Line(String text, long number, long end, boolean isFinished) {
    /** The place before the first line. */
    static final Line START = new Line("", 0, 0, true);

    private static final int SEAL_LENGTH = seal("").length();

    static byte[] encode(Map<String, Object> record) {
        String json = PlainData.toLine(record);
        String body = json.substring(0, json.length() - 1);
        return (body + seal(body) + '\n').getBytes(StandardCharsets.ISO_8859_1);
    }

    boolean isSound() {
        return isFinished
                && text.length() > SEAL_LENGTH
                && text.endsWith(seal(text.substring(0, text.length() - SEAL_LENGTH)));
    }

    private static String seal(String body) {
        CRC32 checksum = new CRC32();
        checksum.update(body.getBytes(StandardCharsets.ISO_8859_1));
        return ",\"crc32\":\"" + HexFormat.of().toHexDigits((int) checksum.getValue()) + "\"}";
    }
}
