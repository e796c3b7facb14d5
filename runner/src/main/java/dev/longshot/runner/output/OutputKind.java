package dev.longshot.runner.output;

import dev.longshot.runner.config.RunOptions;
import dev.longshot.runner.run.journal.Journal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that a run writes, and how to recognize one that this or any earlier release wrote. */
enum OutputKind {
    SAMPLES,
    REPORT,
    CSV,
    SAVE_PLAN,
    JOURNAL;

    private static final String REPORT_BEGINNING = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
            style-src 'unsafe-inline'; script-src 'sha256-\
            """;

    /** Returns its key in {@code [run]}, which is also its flag. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Optional<Path> path(RunOptions options) {
        return switch (this) {
            case SAMPLES -> options.samples();
            case REPORT -> options.report();
            case CSV -> options.csv();
            case SAVE_PLAN -> options.savePlan();
            case JOURNAL -> options.journal();
        };
    }

    /** Says whether a file that begins with this text is of this kind. */
    boolean recognizes(String beginning) {
        // Version control may have changed the line ends.
        String text = beginning.replace("\r\n", "\n");
        return switch (this) {
            case SAMPLES -> text.startsWith("sample,weight,step,severity,") && text.contains(",tilted,draws\n");
            case REPORT -> text.startsWith(REPORT_BEGINNING);
            case CSV -> text.lines().limit(1).anyMatch(heading -> heading.contains(AnswersCsv.FIRST_COLUMNS));
            case SAVE_PLAN -> text.startsWith(SavedPlan.BEGINNING);
            case JOURNAL -> Journal.begins(text);
        };
    }
}
