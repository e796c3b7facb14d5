package dev.longshot.system.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Opens every kind of page in headless Chromium, in a wide frame and in a phone's. */
@EnabledIfSystemProperty(named = "chromium", matches = ".+", disabledReason = "It runs in the Maven profile 'browser'")
class BrowserIT {
    private static final List<Integer> WIDTHS = List.of(1200, 360);

    /** Says of each frame how many charts were drawn, and counts what should not be there. */
    private static final String INSPECTOR = """
            <script>
            function hasInk(canvas) {
              const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
              return pixels.some((red, i) => i % 4 === 0 && pixels[i + 3] > 60 && Math.abs(pixels[i + 2] - red) > 100);
            }
            onload = () => setTimeout(() => {
              const verdicts = [...document.querySelectorAll("iframe")].map((frame) => {
                const page = frame.contentDocument;
                const inked = [...page.querySelectorAll("[data-drawn] canvas")].filter(hasInk).length;
                const overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
                const loads = frame.contentWindow.performance.getEntriesByType("resource").length;
                const foreign = page.querySelectorAll("img, b").length;
                return `${frame.id}: charts ${inked}, overflow ${overflow}, loads ${loads}, foreign ${foreign}`;
              });
              document.body.textContent = verdicts.join("\\n");
            }, 1000);
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void everyChartIsDrawnAndNothingOverflowsLoadsOrRuns() throws Exception {
        ReportPages reports = new ReportPages(folder);
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put("plane", reports.plane());
        pages.put("tiny", reports.belowTheSmallestDouble());
        pages.put("never", reports.neverReached());
        pages.put("none", reports.noReplication());
        pages.put("one", reports.oneReplication());
        pages.put("certain", reports.certain());
        pages.put("surrogate", reports.surrogate());
        pages.put("hostile", reports.hostile());
        pages.put("compare", reports.command("compare", ReportPages.QUEUE, "--step-limit=500000"));
        pages.put("lattice", reports.lattice());
        pages.put("trials", reports.trials());
        pages.put("sweep", reports.sweep());
        pages.put("solution", reports.solution());
        pages.put("hostile-sweep", reports.hostileSweep());
        pages.put("plan", reports.command("plan", ReportPages.QUEUE));
        assertThat(charts(pages.get("plane"))).isEqualTo(8);

        StringBuilder frames = new StringBuilder("<!DOCTYPE html><meta charset=utf-8>");
        List<String> expected = new ArrayList<>();
        pages.forEach((name, page) -> WIDTHS.forEach(width -> {
            frames.append("<iframe id=%s-%d width=%d height=300 srcdoc=\"%s\"></iframe>"
                    .formatted(name, width, width, page.replace("&", "&amp;").replace("\"", "&quot;")));
            expected.add(name + "-" + width + ": charts " + charts(page) + ", overflow 0, loads 0, foreign 0");
        }));
        String shown = open(Files.writeString(folder.resolve("frames.html"), frames + INSPECTOR));

        assertThat(shown.replaceAll("(?s).*<body>|</body>.*", "").lines()).containsExactlyElementsOf(expected);
        assertThat(Files.readAllLines(folder.resolve("log.txt")))
                .as("errors of scripts, and what the pages' policy blocked")
                .noneMatch(line -> line.contains(":CONSOLE"));
    }

    private static int charts(String page) {
        return page.split("<figure[ >]", -1).length - 1;
    }

    /** Returns the document as it stands once its scripts have run. */
    private String open(Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--virtual-time-budget=10000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process browser = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("shown.html").toFile())
                .redirectError(folder.resolve("log.txt").toFile())
                .start();
        try {
            assertThat(browser.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.descendants().forEach(ProcessHandle::destroyForcibly);
            browser.destroyForcibly();
        }
        assertThat(browser.exitValue())
                .as(Files.readString(folder.resolve("log.txt")))
                .isZero();
        return Files.readString(folder.resolve("shown.html"));
    }
}
