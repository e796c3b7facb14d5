package dev.longshot.runner.output.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** Builds one self-contained HTML page. Every argument is text, and only this class writes markup. */
final class Page {
    /** A longer table is folded away. */
    private static final int MAX_OPEN_ROWS = 16;

    private static final String SKELETON = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
            style-src 'unsafe-inline'; script-src 'sha256-%s'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>%s</title>
            <style>%s</style>
            </head>
            <body><main>
            %s<noscript><p>The charts need JavaScript.</p></noscript>
            </main>
            <script>%s</script>
            </body>
            </html>
            """;

    private final String title;
    private final StringBuilder body = new StringBuilder();

    Page(String title) {
        this.title = title;
        element("h1", "", title);
    }

    Page heading(String text) {
        return element("h2", "", text);
    }

    /** Adds the headline, in which no line breaks at the minus of an exponent. */
    Page answer(String text) {
        body.append("<p class=\"answer\">")
                .append(escape(text).replaceAll("[\\d.]+e-\\d+", "<span>$0</span>"))
                .append("</p>\n");
        return this;
    }

    Page paragraph(String text) {
        return element("p", "", text);
    }

    Page warning(String text) {
        return element("p", " class=\"warning\"", "Warning: " + text);
    }

    Page code(String text) {
        return element("pre", "", text);
    }

    /** Adds pairs of a name and its value. */
    Page facts(List<List<String>> pairs) {
        body.append("<dl>\n");
        pairs.forEach(pair -> element("dt", "", pair.get(0)).element("dd", "", pair.get(1)));
        body.append("</dl>\n");
        return this;
    }

    /** Adds such pairs, hidden until the reader opens them. */
    Page foldedFacts(String summary, List<List<String>> pairs) {
        body.append("<details>");
        element("summary", "", summary).facts(pairs);
        body.append("</details>\n");
        return this;
    }

    /** Adds a table whose first row is its head. */
    Page table(List<List<String>> rows) {
        return table(rows, false);
    }

    /** Adds a table whose cells stand under each other on a narrow screen, each beside its head, so that no number is cut off. */
    Page stackingTable(List<List<String>> rows) {
        return table(rows, true);
    }

    private Page table(List<List<String>> rows, boolean stacks) {
        body.append(rows.size() > MAX_OPEN_ROWS ? "<details>" : "<details open>");
        element("summary", "", "Table of " + (rows.size() - 1) + (rows.size() == 2 ? " row" : " rows"));
        body.append("<div class=\"table").append(stacks ? " stacking" : "").append("\"><table>\n");
        for (int row = 0; row < rows.size(); row++) {
            body.append("<tr>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                String head =
                        stacks && row > 0 ? " data-head=\"" + escape(rows.get(0).get(column)) + "\"" : "";
                element(row == 0 ? "th" : "td", head, rows.get(row).get(column));
            }
            body.append("</tr>\n");
        }
        body.append("</table></div></details>\n");
        return this;
    }

    Page chart(String caption, Chart chart) {
        return figure("<figure>", caption, chart);
    }

    /** Adds a chart that has a row to itself. */
    Page wideChart(String caption, Chart chart) {
        return figure("<figure class=\"wide\">", caption, chart);
    }

    private Page figure(String opening, String caption, Chart chart) {
        body.append(opening);
        element("figcaption", "", caption);
        element("div", " data-chart=\"" + escape(chart.toJson()) + "\"", "");
        body.append("</figure>\n");
        return this;
    }

    String toHtml() {
        String script = "\n/* uPlot\n" + resource("/META-INF/legal/uplot/LICENSE") + "*/\n"
                + resource("uPlot.iife.min.js") + "\n" + resource("report.js");
        return SKELETON.formatted(
                digest(script), escape(title), resource("uPlot.min.css") + "\n" + resource("report.css"), body, script);
    }

    private Page element(String tag, String attributes, String text) {
        body.append('<').append(tag).append(attributes).append('>').append(escape(text));
        body.append("</").append(tag).append(">\n");
        return this;
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cs}\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
    }

    /** Line ends are made plain, as a browser makes them before it checks the script's digest. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String digest(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException everyRuntimeHasIt) {
            throw new IllegalStateException(everyRuntimeHasIt);
        }
    }
}
