package dev.longshot.runner.output.report;

import dev.longshot.runner.config.ExperimentTables;
import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.plugins.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Where a result came from: all that a report needs to say how to repeat it.
 *
 * @param source the experiment's file; empty if it has none
 * @param tables those of the file, with the flags applied
 */
public record Provenance(String source, ExperimentTables tables, Catalog catalog) {
    String title() {
        Object model = tables.find("model.name").orElse("");
        return (source.isEmpty() ? "" : Path.of(source).getFileName() + ": ") + model;
    }

    /** Adds the file, the seed, and the versions of the plugins that these tables name. */
    void addTo(Page page, String command, List<String> flags, long seed, List<Map<String, Map<String, Object>>> used) {
        List<List<String>> facts = new ArrayList<>();
        if (!source.isEmpty()) {
            facts.add(List.of("File", source));
        }
        facts.add(List.of("Seed", Long.toString(seed)));
        facts.add(List.of("Longshot", Catalog.version()));
        facts.add(List.of(
                "Java",
                Runtime.version() + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch")));
        catalog.entries().stream()
                .filter(entry -> used.stream().anyMatch(methodTables -> names(methodTables, entry)))
                .forEach(entry -> facts.add(
                        List.of(entry.kind().table() + " " + entry.plugin().name(), origin(entry))));
        page.heading("To reproduce this")
                .facts(facts)
                .paragraph("Save this as FILE, and run "
                        + (flags.isEmpty() ? "'longshot " + command + " FILE'. The" : "the command below it. The other")
                        + " flags are folded into it."
                        + " The digits repeat unless a time limit or an interrupt ended the run.")
                .code(Toml.file(tables.toRepeat(seed).byName()));
        if (!flags.isEmpty()) {
            page.code(flags.stream()
                    .map(Provenance::shellWord)
                    .collect(Collectors.joining(" ", "longshot " + command + " FILE ", "")));
        }
    }

    /** Quotes a word, so that a POSIX shell takes it as text. */
    private static String shellWord(String word) {
        return word.matches("[\\w.,:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static boolean names(Map<String, Map<String, Object>> methodTables, Catalog.Entry entry) {
        return entry.plugin()
                .name()
                .equals(methodTables
                        .getOrDefault(entry.kind().table(), Map.of())
                        .get("name"));
    }

    private static String origin(Catalog.Entry entry) {
        Module module = entry.plugin().getClass().getModule();
        return entry.origin()
                + (module.isNamed()
                        ? module.getDescriptor().rawVersion().map(" "::concat).orElse("")
                        : "");
    }
}
