package dev.longshot.runner.format;

import dev.longshot.api.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Reads text as editors save it, and writes it so that no reader ever sees half a file. */
public final class TextFile {
    private static final int LARGEST = 64 << 20;

    private TextFile() {}

    /** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and with any line ends. */
    public static String read(Path file) {
        try (var in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new InputException(file.toString(), "is over 64 MB, too large for an experiment file.");
            }
            String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (NoSuchFileException missing) {
            throw new InputException(file.toString(), "no such file.");
        } catch (IOException problem) {
            throw new InputException(file.toString(), "cannot be read: " + cause(problem) + ".");
        }
    }

    /** Fails now, before any work is done, if {@link #replace} would fail later. */
    public static void requireWritable(Path file) {
        try {
            if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
                throw new IOException("it is not a writable file");
            }
            Files.delete(Files.createFile(draft(file)));
        } catch (IOException problem) {
            throw unwritable(file, problem);
        }
    }

    /** Replaces the file in one move. */
    public static void replace(Path file, CharSequence text) {
        try {
            Path draft = draft(file);
            try {
                Files.writeString(
                        draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                if (Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
                }
                Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException problem) {
            throw unwritable(file, problem);
        }
    }

    /** Says whether two names lead to one file, which need not exist yet. */
    public static boolean isSame(Path one, Path other) {
        try {
            return target(one).equals(target(other));
        } catch (IOException noSuchFolder) {
            return false;
        }
    }

    /** Words a failure, whose own message may be only a path. */
    public static String cause(IOException problem) {
        return problem instanceof AccessDeniedException
                ? "permission denied"
                : problem instanceof FileSystemException named && named.getReason() != null
                        ? named.getReason()
                        : String.valueOf(problem.getMessage());
    }

    /** Says whether this system can name a file so, which depends on the locale too. */
    public static boolean isName(String text) {
        try {
            return !Path.of(text).toString().isBlank();
        } catch (InvalidPathException impossible) {
            return false;
        }
    }

    private static Path target(Path file) throws IOException {
        return Files.exists(file)
                ? file.toRealPath()
                : file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
    }

    private static Path draft(Path file) throws IOException {
        Path target = target(file);
        return target.resolveSibling("." + target.getFileName() + "."
                + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime()) + ".part");
    }

    private static InputException unwritable(Path file, IOException problem) {
        String cause = problem instanceof NoSuchFileException ? "its folder does not exist" : cause(problem);
        return new InputException(file.toString(), "cannot be written: " + cause + ".");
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
