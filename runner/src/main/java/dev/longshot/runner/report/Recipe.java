package dev.longshot.runner.report;

import dev.longshot.runner.catalog.Catalog;
import dev.longshot.runner.format.Toml;
import dev.longshot.runner.input.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What it takes to repeat a result.
 *
 * @param source the experiment's file; empty if it has none
 * @param document with the flags laid over it
 */
public record Recipe(String source, Document document, Catalog catalog) {
    /** These keys of {@code [run]} change no digit, and some would overwrite files. */
    private static final List<String> INCIDENTAL = List.of("threads", "journal", "executor", "report", "json");

    String title() {
        Object model = document.table("model").orElseThrow().asMap().get("name");
        return (source.isEmpty() ? "" : Path.of(source).getFileName() + ": ") + model;
    }

    /** Adds the file, the seed, and the versions of the plugins that these tables name. */
    void addTo(Page page, String command, long seed, List<Map<String, Map<String, Object>>> used) {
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
                .filter(entry -> used.stream().anyMatch(tables -> names(tables, entry)))
                .forEach(entry -> facts.add(
                        List.of(entry.kind().table() + " " + entry.plugin().name(), origin(entry))));
        page.heading("To reproduce this")
                .facts(facts)
                .paragraph("Save this as FILE, and run 'longshot " + command + " FILE'. The flags are folded into it."
                        + " The digits repeat unless a time limit or an interrupt ended the run.")
                .code(file(seed));
    }

    private String file(long seed) {
        Document kept = document.set("run.seed", seed);
        for (String key : INCIDENTAL) {
            kept = kept.without(Document.RUN, key);
        }
        List<String> tables = new ArrayList<>();
        for (String name : kept.asMap().keySet()) {
            tables.add(Toml.table(name, kept.table(name).orElseThrow().asMap()));
        }
        return String.join("\n", tables);
    }

    private static boolean names(Map<String, Map<String, Object>> tables, Catalog.Entry entry) {
        return entry.plugin()
                .name()
                .equals(tables.getOrDefault(entry.kind().table(), Map.of()).get("name"));
    }

    private static String origin(Catalog.Entry entry) {
        Module module = entry.plugin().getClass().getModule();
        return entry.origin()
                + (module.isNamed()
                        ? module.getDescriptor().rawVersion().map(" "::concat).orElse("")
                        : "");
    }
}
