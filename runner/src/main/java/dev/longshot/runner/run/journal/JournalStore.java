package dev.longshot.runner.run.journal;

import dev.longshot.api.InputException;
import dev.longshot.runner.run.codec.JsonFields;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Where the lines of one run's {@link Journal} are kept: in a file of their own, or in a part of a sweep's. */
interface JournalStore extends AutoCloseable {
    /** Reads lines in turn, holding one at a time. */
    interface Reader {
        Optional<JournalLine> next();
    }

    Reader after(JournalLine line);

    /** Says where the next record belongs. What lies beyond is cut off only then, so a refused file stays as it was. */
    void continueAfter(JournalLine line);

    /** Writes a record, and returns its line. */
    JournalLine append(Map<String, Object> record);

    /** Overwrites the text of the first line, in one write, with another of the same length. */
    void replaceFirst(String text);

    InputException problem(String problem);

    default InputException damaged(JournalLine line, String cause) {
        return problem("line " + line.number() + " of the journal is damaged: " + cause + ". "
                + (line.number() == 1
                        ? "Remove the file."
                        : "Delete the lines from there on, and they will be redone."));
    }

    /** Hands over each intact line, and goes on after the last. Only the very last line may be torn. */
    default void readAll(Consumer<JournalLine> receiver) {
        Reader reader = after(JournalLine.START);
        JournalLine lastIntact = JournalLine.START;
        for (Optional<JournalLine> next = reader.next(); next.isPresent(); next = reader.next()) {
            JournalLine line = next.get();
            if (line.isIntact()) {
                receiver.accept(line);
                lastIntact = line;
            } else if (line.hasLineBreak()
                    && (line.number() == 1 || reader.next().isPresent())) {
                throw damaged(line, "its checksum does not match");
            }
        }
        continueAfter(lastIntact);
    }

    /** Parses a line for a reader, which throws an {@link IllegalArgumentException} if a field is wrong. */
    default void parse(JournalLine line, Consumer<JsonFields> reader) {
        try {
            reader.accept(JsonFields.parse(line.text()));
        } catch (IllegalArgumentException malformed) {
            throw damaged(line, String.valueOf(malformed.getMessage()));
        }
    }

    @Override
    void close();
}
