package dev.longshot.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import dev.longshot.runner.run.codec.JsonFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the pages say. {@link BrowserIT} sees them drawn. */
class ReportTest {
    private ReportPages reports;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        reports = new ReportPages(folder);
    }

    private static String find(String page, String pattern) {
        Matcher found = Pattern.compile(pattern, Pattern.DOTALL).matcher(page);
        assertThat(found.find()).as(pattern).isTrue();
        return found.group(1)
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    private static JsonFields chart(String page, String caption) {
        return JsonFields.parse(find(page, "<figcaption>" + caption + ".*?data-chart=\"([^\"]*)\""));
    }

    private static List<Double> values(JsonFields chart, int series) {
        return chart.objects("series", one -> one.numbers("values")).get(series);
    }

    private static double mean(JsonFields histogram, int series) {
        List<Double> weights = values(histogram, series);
        return IntStream.range(0, weights.size())
                .mapToDouble(cell -> weights.get(cell) * histogram.numbers("at").get(cell))
                .sum();
    }

    @Test
    void theFileOnThePageRepeatsWhatItsChartsShow() throws IOException {
        String page = reports.plane();
        Result again = Experiment.parse(find(page, "<pre>(.*?)</pre>")).run();

        assertThat(values(chart(page, "Tail curve"), 0))
                .isEqualTo(again.tail().stream()
                        .map(point -> point.log10Probability().value())
                        .toList());
        assertThat(values(chart(page, "Convergence"), 0)).last().isEqualTo(again.log10Estimate());
        assertThat(values(chart(page, "The probability of each level"), 0)).hasSameSizeAs(again.levels());
        assertThat(values(chart(page, "Q-Q plot"), 0)).hasSize((int) again.replications());
        assertThat(chart(page, "The severity of paths").objects("paths", path -> path.numbers("y")))
                .isNotEmpty()
                .allSatisfy(second -> assertThat(second).startsWith(0.0).endsWith(10.0));
        assertThat(page).contains("Copyright (c) 2022 Leon Sorokin", "Permission is hereby granted");
    }

    @Test
    void pathsOnALatticeAreShownByWhereTheySpendTheirTime() throws IOException {
        JsonFields cells = chart(reports.lattice(), "Where \\d+ such paths spend their time")
                .object("cells");
        List<?> columns = (List<?>) cells.values().get("shares");

        // On the way to the event, x is 0 for 1 unit of time on average, and 1 for a ninth of that.
        assertThat(cells.numbers("x")).containsExactly(-0.5, 0.5, 1.5);
        assertThat(((List<?>) columns.get(0))
                        .stream()
                                .mapToDouble(share -> ((Number) share).doubleValue())
                                .sum())
                .isCloseTo(0.9, within(0.02));
    }

    @Test
    void pathsOffALatticeAreLines() throws IOException {
        assertThat(chart(reports.trials(), "The same paths in the plane").objects("paths", path -> path.numbers("y")))
                .hasSize(6);
    }

    @Test
    void theTrialsOfAutoStandBesideTheResult() throws IOException {
        RandomWalk walk = new RandomWalk();
        String page =
                reports.of(Experiment.of(walk.toReach(20)).with(new FixedAnswer("partial", walk.probability(20) / 3)));
        JsonFields chart = chart(page, "The estimate of each trial");
        int partial = chart.object("x").texts("names").indexOf("partial");

        assertThat(values(chart, 0).get(partial) - values(chart, 1).get(partial))
                .isCloseTo(-Math.log10(3), within(0.1));
        assertThat(page)
                .containsPattern("partial with \\w+</td>\\s*<td [^>]*>found less")
                .contains(">agreed</td>")
                .containsOnlyOnce(">chosen</td>");
    }

    @Test
    void aSweepShowsACurveWithItsBandForEachOtherValue() throws IOException {
        JsonFields chart = chart(reports.sweep(), "The probability against model.threshold");

        assertThat(chart.numbers("at")).containsExactly(3.0, 5.0, 7.0);
        assertThat(chart.objects("series", one -> one.text("label")))
                .containsExactly("model.start = 1", "model.start = 2");
        for (int row = 0; row < 3; row++) {
            double truth = Math.log10(3 / (Math.pow(2, 3 + 2 * row) - 1));
            assertThat(values(chart, 1).get(row)).isCloseTo(truth, within(0.09));
            assertThat(chart.objects("series", one -> one.numbers("low")).get(1).get(row))
                    .isLessThan(values(chart, 1).get(row));
        }
    }

    @Test
    void theValuesOfASweepStayTextInThePageAndInItsCommand() throws IOException {
        assertThat(reports.hostileSweep())
                .doesNotContain("<img", "z<b")
                .contains("FILE --vary 'model.event=&quot;z&lt;b&quot;,&quot;z&lt;img&quot;' ")
                .containsOnlyOnce("</script>");
    }

    @Test
    void anInputGivenTheEventStandsBesideItsUsualLaw() throws IOException {
        String page = reports.hostile();
        // A standard normal has the mean 3.283 beyond 3, and the other input has no say in the event.
        assertThat(mean(chart(page, "=1\\+1"), 0)).isCloseTo(0, within(0.1));
        assertThat(mean(chart(page, "=1\\+1"), 1)).isCloseTo(3.283, within(0.15));
        assertThat(mean(chart(page, "www"), 1)).isCloseTo(0, within(0.5));
    }

    @Test
    void namesStayText() throws IOException {
        String page = reports.hostile();
        assertThat(find(page, "<dt>Mean (.*?)</dt>")).isEqualTo(ReportPages.HOSTILE.replace('\ud800', '\ufffd'));
        assertThat(page).doesNotContain("<img", "<!--").containsOnlyOnce("</script>");
    }

    @Test
    void thePageDoesNotGrowWithTheReplications() throws IOException {
        Experiment many = Experiment.parse(ReportPages.QUEUE)
                .set("model.threshold", 3)
                .algorithm("crude")
                .set("algorithm.paths", 5);
        String page = reports.of(many.replications(100_000));
        assertThat(page).contains("the first 4000 replications").hasSizeLessThan(400_000);
        assertThat(chart(page, "Convergence").numbers("at")).last().isEqualTo(100_000.0);
    }

    @Test
    void anAnswerBelowTheSmallestDoubleIsSpelledOut() throws IOException {
        assertThat(find(reports.belowTheSmallestDouble(), "class=\"answer\">(.*?)</p>"))
                .containsPattern(
                        "probability of <span>\\d\\.\\d+e-40[012]</span>, or about 1 in \\d\\.\\de(399|40[01])\\.");
    }

    @Test
    void anIncompleteRunSaysSoAndReplacesTheOldPage() throws IOException {
        assertThat(reports.neverReached()).contains("never reached, so there is no estimate", "class=\"warning\"");
        assertThat(reports.noReplication()).contains("the probability is unknown", "step limit");
        try (var files = Files.list(reports.folder())) {
            assertThat(files).hasSize(1);
        }
    }

    @Test
    void planShowsItsTablesAndSettingsThatRun() throws IOException {
        String page = reports.command("plan", ReportPages.QUEUE);
        assertThat(page).contains("<table>", "<figure>");
        assertThat(Experiment.parse(ReportPages.QUEUE + find(page, "<pre>(.*?)</pre>"))
                        .seed(1)
                        .run()
                        .estimate())
                .isCloseTo(1 / 4095.0, withinPercentage(20));
    }

    @Test
    void compareShowsEveryAlgorithmThatAnswered() throws IOException {
        String page = reports.command("compare", ReportPages.QUEUE, "--step-limit=500000");
        assertThat(chart(page, "Estimates").object("x").texts("names")).contains("ams", "restart");
        assertThat(page).contains("The most efficient algorithm", "&lt;b&gt;&amp;.toml");
    }
}
