package dev.longshot.runner.config.format;

import dev.longshot.api.InputException;
import dev.longshot.runner.engine.LockedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a text file, however an editor has saved it. */
public final class TextFile {
    /** Room for a million correlations, each in a table of its own. */
    static final int MAX_BYTES = 64 << 20;

    private TextFile() {}

    /** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and with any line ends. */
    public static String read(Path file) {
        try {
            // The size of a pipe shows only when it is read.
            requireAllowedSize(file.toString(), Files.size(file));
            byte[] bytes = LockedFiles.read(file, MAX_BYTES + 1);
            requireAllowedSize(file.toString(), bytes.length);
            String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (NoSuchFileException missing) {
            throw new InputException(file.toString(), "no such file.");
        } catch (IOException problem) {
            throw new InputException(file.toString(), "cannot be read: " + FileAccess.cause(problem) + ".");
        }
    }

    static void requireAllowedSize(String name, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new InputException(
                    name,
                    "is over " + (MAX_BYTES >> 20) + " MB, too large for an experiment or a model. Check that it is the"
                            + " right one; a model with that much data belongs in a plugin.");
        }
    }

    private static String decode(byte[] bytes) {
        // Without a mark, UTF-16 shows in the zero half of its first character.
        if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
