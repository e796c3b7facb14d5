package dev.longshot.benchmarks.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.benchmarks.hunt.Finding.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class QuickHuntTest {
    @ParameterizedTest
    @EnumSource(
            names = {"POCKETS", "UNOBSERVED", "MOVING_LIMITS"},
            mode = EnumSource.Mode.EXCLUDE)
    void theFirstProblemsAreAnsweredTypedAndInJava(ProblemKind kind) {
        for (int seed = 1; seed <= 2; seed++) {
            Finding finding = new HuntCase(kind, seed).run();
            assertThat(finding.verdict()).as(finding.account()).isEqualTo(Verdict.ANSWERED);
        }
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource({
        "FAULT_TREES, 2072, a likely cut set among thousands that together are 300 times less likely",
        "REGIONS, 8134, a small disc behind a yes or no",
        "REGIONS, 9162, a steep corner from which the slope leads nowhere",
        "MIXTURES, 9166, a leap at whose edge every other input has a slope",
        "DIFFUSIONS, 20755, a burst whose last step is far likelier than the next but within 7% of its action"
    })
    void aHardProblemIsAnswered(ProblemKind kind, long seed, String what) {
        Finding finding = new HuntCase(kind, seed).run();

        assertThat(finding.verdict()).as("%s: %s", what, finding.account()).isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void aSilentMissIsFarOffInErrorsAndInShareAndDoesNotWarn() {
        assertThat(Finding.verdict(true, false, 0.7, 0.1, 1)).isEqualTo(Verdict.SILENT_MISS);
        assertThat(Finding.verdict(true, false, 0.75, 0.1, 1)).isEqualTo(Verdict.ANSWERED);
        assertThat(Finding.verdict(true, false, 0.85, 0.001, 1)).isEqualTo(Verdict.ANSWERED);
        assertThat(Finding.verdict(true, true, 0.1, 0.1, 1)).isEqualTo(Verdict.WARNED);
        assertThat(Finding.verdict(false, true, 1, 0.1, 1)).isEqualTo(Verdict.UNANSWERED);
    }

    @Test
    void theTargetsAreOneMissInAThousandAndOneDoubtInTwenty() {
        assertThat(tallyOf(1, 50).meetsTargets()).isTrue();
        assertThat(tallyOf(2, 0).meetsTargets()).isFalse();
        assertThat(tallyOf(0, 51).meetsTargets()).isFalse();
    }

    private static Tally tallyOf(int misses, int warnings) {
        Tally tally = new Tally();
        for (int i = 0; i < 1000; i++) {
            Verdict verdict =
                    i < misses ? Verdict.SILENT_MISS : i < misses + warnings ? Verdict.WARNED : Verdict.ANSWERED;
            tally.add(new Finding(verdict, false, true, 0, ""));
        }
        return tally;
    }
}
