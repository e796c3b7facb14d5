package dev.longshot.models.prism;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.fixtures.TextFuzzer;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PrismFuzzTest {
    private static final String MODEL = """
            ctmc const int N = 3; const double r = 1 / 4; global g : bool;
            formula full = x = N;
            module a
              x : [0..N] init 1;
              [up] !full -> r * pow(2, x) : (x' = x + 1) + 1 : (g' = !g);
              [] x > 0 -> mod(x, 2) = 0 ? 1.5 : 2e0 : (x' = max(0, x - 1));
            endmodule
            module b = a [x = y, up = rise] endmodule
            system a ||| b / {rise} endsystem
            label "both" = full & y = N;
            rewards "r" [up] true : 1; endrewards
            ### const double T = 2; "p": filter(state, P=? [ !g U[1, T] "both" ], "init");""";

    @Test
    void anyInputGivesAModelOrAClearError() {
        List<String> words = List.of(
                "dtmc",
                "mdp",
                "ma",
                "init",
                "endinit",
                "clock",
                "<>",
                "1e999",
                "-1",
                "0",
                "F",
                "G",
                "\"",
                "\u0000",
                "99999999999");

        int built = TextFuzzer.countBuilt(MODEL, words, 4000, new SplittableRandom(1)::nextInt, text -> {
            String[] parts = (text + "###").split("###", -1);
            return PrismRuns.build(parts[0], Map.of("property", 1), parts[1]);
        });

        assertThat(built).isBetween(100, 2000);
    }
}
