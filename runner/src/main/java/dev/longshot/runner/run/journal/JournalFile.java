package dev.longshot.runner.run.journal;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.format.FileAccess;
import dev.longshot.runner.engine.LockedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * A locked file of lines. All access goes through one descriptor, since closing another would drop the lock. It reads
 * and writes without a channel, since an interrupt would close that.
 */
final class JournalFile implements JournalStore {
    /** A killed process loses nothing that it wrote; a machine that goes down loses what came since the last sync. */
    private static final long NANOS_BETWEEN_SYNCS = 5_000_000_000L;

    private final Path path;
    private final RandomAccessFile file;
    private long lastSync = System.nanoTime();
    private JournalLine lastIntact = JournalLine.START;
    private boolean hasWritten;

    private JournalFile(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    /** Opens or creates the file, and holds it until this is closed or the process ends. */
    static JournalFile lock(Path path) {
        if (!Files.isRegularFile(path)) {
            FileAccess.requireWritable(path);
        }
        try {
            RandomAccessFile file = LockedFiles.lock(path)
                    .orElseThrow(() -> new InputException(
                            path.toString(), "another run holds this journal. Let it end, or name another file."));
            return new JournalFile(path, file);
        } catch (IOException problem) {
            throw new InputException(path.toString(), "cannot be written and locked: " + problem.getMessage() + ".");
        }
    }

    /** Returns at most this many characters from the start. */
    String beginning(int length) {
        byte[] bytes = new byte[length];
        return new String(bytes, 0, read(0, bytes), StandardCharsets.ISO_8859_1);
    }

    @Override
    public Reader after(JournalLine line) {
        return new BufferedLines(line);
    }

    @Override
    public synchronized void continueAfter(JournalLine line) {
        lastIntact = line;
    }

    /** Writes the start of a first line to an empty file. The first record replaces it, as it would any torn line. */
    synchronized void markIfEmpty(String beginning) {
        try {
            if (file.length() == 0) {
                file.write(beginning.getBytes(StandardCharsets.ISO_8859_1));
            }
        } catch (IOException problem) {
            throw problem("cannot be written: " + problem.getMessage() + ".");
        }
    }

    @Override
    public synchronized JournalLine append(Map<String, Object> record) {
        byte[] line = JournalLine.encode(record);
        try {
            if (!hasWritten) {
                file.setLength(lastIntact.end());
                hasWritten = true;
            }
            file.seek(lastIntact.end());
            file.write(line);
            lastIntact = new JournalLine(
                    new String(line, 0, line.length - 1, StandardCharsets.ISO_8859_1),
                    lastIntact.number() + 1,
                    lastIntact.end() + line.length,
                    true);
            if (System.nanoTime() - lastSync > NANOS_BETWEEN_SYNCS) {
                file.getFD().sync();
                lastSync = System.nanoTime();
            }
            return lastIntact;
        } catch (IOException problem) {
            throw problem("cannot be written: " + problem.getMessage()
                    + ". What it holds is safe: make room, and the same command will go on from there.");
        }
    }

    @Override
    public synchronized void replaceFirst(String text) {
        try {
            file.seek(0);
            file.write(text.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException problem) {
            throw problem("cannot be written: " + problem.getMessage() + ".");
        }
    }

    @Override
    public InputException problem(String problem) {
        return new InputException(path.toString(), problem);
    }

    @Override
    public synchronized void close() {
        try {
            try {
                if (hasWritten) {
                    file.getFD().sync();
                }
            } finally {
                LockedFiles.unlock(file);
            }
        } catch (IOException lateFailure) {
            // The result is in hand, and a later run redoes any record that was lost.
            hasWritten = false;
        }
    }

    private synchronized int read(long offset, byte[] bytes) {
        try {
            file.seek(offset);
            return Math.max(0, file.read(bytes));
        } catch (IOException problem) {
            throw problem("cannot be read: " + problem.getMessage() + ".");
        }
    }

    private final class BufferedLines implements Reader {
        private final byte[] buffer = new byte[1 << 16];
        private JournalLine last;
        private int position;
        private int filled;

        BufferedLines(JournalLine last) {
            this.last = last;
        }

        @Override
        public Optional<JournalLine> next() {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            boolean hasLineBreak = false;
            while (!hasLineBreak && (position < filled || refill(last.end() + bytes.size()))) {
                int from = position;
                while (position < filled && !hasLineBreak) {
                    hasLineBreak = buffer[position++] == '\n';
                }
                bytes.write(buffer, from, position - from);
            }
            if (bytes.size() == 0) {
                return Optional.empty();
            }
            String text = bytes.toString(StandardCharsets.ISO_8859_1).stripTrailing();
            last = new JournalLine(text, last.number() + 1, last.end() + bytes.size(), hasLineBreak);
            return Optional.of(last);
        }

        private boolean refill(long offset) {
            position = 0;
            filled = read(offset, buffer);
            return filled > 0;
        }
    }
}
