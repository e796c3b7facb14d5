package dev.longshot.runner.run.journal;

import static dev.longshot.runner.config.format.PlainData.object;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.engine.StoppedException;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The journals of all points of a sweep, in one file. A marker names a point, and the lines up to the next marker are that
 * point's own {@link Journal}. A point that is taken up again later gets a further marker.
 */
public final class SweepJournal implements AutoCloseable {
    private static final String MARKER_PREFIX = "{\"record\":\"point\",";

    private final JournalFile file;
    private final Map<String, List<JournalLine>> markers = new HashMap<>();
    private long seed;
    private boolean hasHeader;
    private volatile boolean hasRefused;
    private @Nullable String lastPoint;
    private @Nullable Map<String, Object> firstSettings;

    private SweepJournal(JournalFile file, long seed) {
        this.file = file;
        this.seed = seed;
    }

    /** Opens the journal of a sweep, or begins one. */
    public static SweepJournal open(Path path, RunOptions options) {
        SweepJournal journal = new SweepJournal(JournalFile.lock(path), RandomStream.rootSeed(options));
        try {
            JournalHeader.requireFormat(journal.file, true);
            journal.file.readAll(journal::load);
            if (options.seed().orElse(journal.seed) != journal.seed) {
                throw journal.file.problem("is the journal of a sweep with the seed " + journal.seed
                        + ". Restore that seed, or name another file.");
            }
            return journal;
        } catch (RuntimeException | Error refusal) {
            journal.close();
            throw refusal;
        }
    }

    public long seed() {
        return seed;
    }

    /** Returns the settings of the first point that was recorded, by which to see that the experiment is still the same. */
    public Optional<Map<String, Object>> firstSettings() {
        return Optional.ofNullable(firstSettings);
    }

    /** Opens the journal of the point with this name, or begins one with this seed. */
    public Journal ofPoint(String name, Map<String, Object> settings, Setup<?> setup, long pointSeed) {
        return Journal.open(
                new Part(name, object("record", "point", "point", name, "settings", settings)), setup, pointSeed);
    }

    /** Says whether the journal of any point has been found not to fit. */
    public boolean hasRefused() {
        return hasRefused;
    }

    @Override
    public void close() {
        file.close();
    }

    private void load(JournalLine line) {
        if (!hasHeader) {
            file.parse(line, header -> seed = JournalHeader.seed(header));
            hasHeader = true;
        } else if (isMarker(line)) {
            file.parse(line, marker -> {
                firstSettings = lastPoint == null ? marker.object("settings").values() : firstSettings;
                begin(marker.text("point"), line);
            });
        } else if (lastPoint == null) {
            throw file.damaged(line, "it belongs to no point, so a line was lost");
        }
    }

    private void begin(String point, JournalLine marker) {
        markers.computeIfAbsent(point, name -> new ArrayList<>()).add(marker);
        lastPoint = point;
    }

    private synchronized JournalLine append(String point, Map<String, Object> marker, Map<String, Object> record) {
        if (!hasHeader) {
            file.append(JournalHeader.ofSweep(seed));
            hasHeader = true;
        }
        if (!point.equals(lastPoint)) {
            begin(point, file.append(marker));
        }
        return file.append(record);
    }

    private synchronized Optional<JournalLine> markerAfter(String point, JournalLine line) {
        return markers.getOrDefault(point, List.of()).stream()
                .filter(marker -> marker.number() >= line.number())
                .findFirst();
    }

    private static boolean isMarker(JournalLine line) {
        return line.text().startsWith(MARKER_PREFIX);
    }

    /** The lines of one point. The whole file has been checked, and its first line has the version that allows calls. */
    private final class Part implements JournalStore {
        private final String point;
        private final Map<String, Object> marker;
        private volatile boolean isClosed;

        Part(String point, Map<String, Object> marker) {
            this.point = point;
            this.marker = marker;
        }

        @Override
        public Reader after(JournalLine line) {
            return new PartReader(point, line);
        }

        @Override
        public void continueAfter(JournalLine line) {}

        @Override
        public JournalLine append(Map<String, Object> record) {
            // A model that was abandoned at a time limit may come back during a later point.
            if (isClosed) {
                throw new StoppedException();
            }
            return SweepJournal.this.append(point, marker, record);
        }

        @Override
        public void replaceFirst(String text) {}

        @Override
        public InputException problem(String problem) {
            hasRefused = true;
            return file.problem(problem);
        }

        @Override
        public void close() {
            isClosed = true;
        }
    }

    /** Skips the lines of other points. */
    private final class PartReader implements JournalStore.Reader {
        private final String point;
        private Optional<JournalStore.Reader> lines;

        PartReader(String point, JournalLine after) {
            this.point = point;
            this.lines = after.equals(JournalLine.START) ? ownLinesFrom(after) : Optional.of(file.after(after));
        }

        @Override
        public Optional<JournalLine> next() {
            Optional<JournalLine> next = lines.flatMap(JournalStore.Reader::next);
            while (next.filter(SweepJournal::isMarker).isPresent()) {
                lines = ownLinesFrom(next.get());
                next = lines.flatMap(JournalStore.Reader::next);
            }
            return next;
        }

        private Optional<JournalStore.Reader> ownLinesFrom(JournalLine line) {
            return markerAfter(point, line).map(file::after);
        }
    }
}
