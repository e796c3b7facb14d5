package dev.longshot.runner.planning.auto;

import static dev.longshot.runner.planning.auto.MadeUpTrials.failed;
import static dev.longshot.runner.planning.auto.MadeUpTrials.ran;
import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Plugin;
import dev.longshot.fixtures.FixedAnswer;
import dev.longshot.fixtures.RandomWalk;
import dev.longshot.runner.planning.Contexts;
import dev.longshot.runner.planning.Goal;
import dev.longshot.runner.planning.RunContext;
import dev.longshot.runner.statistics.Estimate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortlistTest {
    private static final RandomWalk WALK = new RandomWalk();
    private static final double TRUTH = WALK.probability(25);
    private static final Estimate RESULT = new Estimate(Math.log(1e-6), 0.02, 60, 1000);

    private static Shortlist of(TrialEntry... entries) {
        return Shortlist.of(MadeUpTrials.ranking(entries).trials(), RESULT);
    }

    private static List<String> tried(Shortlist shortlist, Plugin... algorithms) {
        RunContext<?> context = Contexts.of(WALK.toReach(25), "", algorithms);
        return PlanningResult.of(context, Goal.of(context.setup().options()), shortlist).trials().stream()
                .map(trial -> trial.method().algorithm().name())
                .toList();
    }

    @Test
    void itKeepsTheBestTwoOfAFamily() {
        Shortlist shortlist = of(
                ran("slow", 1e-6, 0.1, 9e6),
                ran("best", 1e-6, 0.1, 1e5),
                failed("stuck", Trial.End.STALLED),
                ran("good", 1e-6, 0.1, 2e5));

        assertThat(shortlist.leftOut()).containsExactlyInAnyOrder("slow", "stuck");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3e-6, 3e-6})
    void nothingIsLeftOutWhereTheMethodsDisagree(double odd) {
        assertThat(of(ran("slow", odd, 0.1, 9e6), ran("best", 1e-6, 0.1, 1e5), ran("good", 1e-6, 0.1, 2e5)))
                .isEqualTo(Shortlist.NONE);
    }

    @Test
    void autoTriesTheOthersOnlyIfThoseOnItDisagree() {
        Shortlist shortlist = new Shortlist(Set.of("other"));
        Plugin one = new FixedAnswer("one", TRUTH);
        Plugin other = new FixedAnswer("other", TRUTH);

        assertThat(tried(shortlist, one, new FixedAnswer("two", TRUTH), other)).containsExactly("one", "two");
        assertThat(tried(shortlist, one, new FixedAnswer("two", TRUTH / 3), other))
                .contains("other");
    }
}
