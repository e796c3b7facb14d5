package dev.longshot.models.prism;

import static dev.longshot.models.prism.PrismRuns.assertFails;
import static dev.longshot.models.prism.PrismRuns.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.formula.term.EvaluationException;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import dev.longshot.testkit.Contracts;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Decision processes and Markov automata. */
class PrismChoicesTest {
    @Test
    void aDecisionProcessRunsUntilAStateOffersARealChoice() {
        String model = """
                mdp
                module m
                  x : [0..3];
                  [left]  x=0 -> 0.2 : (x'=1) + 0.8 : (x'=2);
                  [right] x=0 -> 0.8 : (x'=2) + 0.1 : (x'=1) + 0.1 : (x'=1);
                  [on]    x=1 -> (x'=3);
                  [stay]  x>0 -> true;
                endmodule""";

        assertSolves(model, "Pmax=? [ F x=1 ]", 0.2);
        PrismRuns.assertSamples(PrismRuns.build(model, "Pmax=? [ F x=1 ]"), 0.2);
        assertFails(model, "Pmax=? [ F x=3 ]", "a real choice", "'on' (m.prism:6)", "'stay' (m.prism:7)", "x = 1");
    }

    @Test
    void immediateStepsTakeNoTimeAndMayComeInAnyOrderThatEndsAlike() {
        String model = """
                ma
                module unit failures : [0..2]; <> failures<2 -> 2 : (failures'=failures+1); endmodule
                module first a : [0..2]; [] a<failures -> (a'=%s); endmodule
                module second b : [0..2]; [] b<failures -> (b'=b+1); endmodule""";
        double twoByOne = 1 - 3 * Math.exp(-2);

        assertSolves(model.formatted("a+1"), "P=? [ F<=1 a=2 & b=2 ]", twoByOne);
        PrismRuns.assertSamples(PrismRuns.build(model.formatted("a+1"), "P=? [ F<=1 a=2 & b=2 ]"), twoByOne);
        assertFails(model.formatted("a+1"), "P=? [ F<=1 a>b ]", "a real choice");
        assertFails(model.formatted("min(2, a+1+b)"), "P=? [ F<=1 a=2 & b=2 ]", "a real choice", "failures = 1");
    }

    @Test
    void theTailCurveTellsApartTheStatesInWhichImmediateStepsStop() {
        String model = """
                ma
                module m
                  x : [0..2]; n : [0..10];
                  <> x=0 -> 1 : (x'=1);
                  [] x=1 -> 0.5 : (x'=2) & (n'=1) + 0.499 : (x'=2) & (n'=8) + 0.001 : (x'=2) & (n'=10);
                endmodule""";

        Result result = PrismRuns.solve(PrismRuns.build(model, "P=? [ x<2 U<=50 n>=10 ]"));

        assertThat(result.tail())
                .filteredOn(point -> point.severity() > 1 && point.severity() <= 8)
                .isNotEmpty()
                .allMatch(point -> Math.abs(point.probability() - 0.5) < 1e-6);
    }

    @Test
    void aStepOutOfRangeIsReportedOnlyIfItFires() {
        String model =
                "ma module u x : [0..1]; <> x=0 -> 1 : (x'=1); endmodule module m a : [0..1]; [] a<x -> (a'=1); endmodule"
                        + " module n b : [0..1]; c : [0..1]; [] b<x -> (b'=1); [] b+x=%d -> (c'=3); endmodule";

        assertSolves(model.formatted(4), "P=? [ F<=1 a=1 ]", -Math.expm1(-1));
        assertFails(model.formatted(2), "P=? [ F<=1 a=1 ]", "'c' would become 3");
    }

    /** All their orders would pass through a billion states. */
    @Test
    void independentImmediateStepsAreFollowedInOneOrder() {
        String copies = IntStream.range(1, 30)
                .mapToObj(i -> "module r" + i + " = r0 [a0=a" + i + "] endmodule ")
                .collect(Collectors.joining());
        String model =
                "ma module unit x : [0..2]; <> x<2 -> 2 : (x'=x+1); endmodule module r0 a0 : [0..2]; [] a0<x -> (a0'=a0+1); endmodule ";

        assertSolves(model + copies, "P=? [ F<=1 a7=2 ]", 1 - 3 * Math.exp(-2));
    }

    /** A random command that is never enabled makes a run follow every order. */
    @Test
    void leavingOrdersOutChangesNoAnswerAndHidesNoChoice() {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int i = 0; i < 150; i++) {
            String model = randomAutomaton(random);
            String reduced = outcome(model);

            assertThat(reduced)
                    .as(model)
                    .isEqualTo(outcome(model + " module never [] v0+v1>9 -> 0.5 : true + 0.5 : true; endmodule"));
            refused += reduced.equals("a real choice") ? 1 : 0;
        }
        assertThat(refused).isBetween(15, 135);
    }

    private static String randomAutomaton(SplittableRandom random) {
        StringBuilder model = new StringBuilder("ma module unit v0 : [0..2]; <> v0<2 -> 1 : (v0'=v0+1); endmodule ");
        for (int own = 1; own < 5; own++) {
            model.append("module m%d v%d : [0..2]; ".formatted(own, own));
            for (int from = 0; from < 2; from++) {
                String other = "v" + (random.nextBoolean() ? 0 : random.nextInt(5))
                        + (random.nextInt(5) > 0 ? ">=" : "=") + random.nextInt(2);
                int to = random.nextInt(12) > 0 ? from + 1 : 0;
                model.append("[%s] v%d=%d & %s -> (v%d'=%d); "
                        .formatted(random.nextInt(8) > 0 ? "" : "go", own, from, other, own, to));
            }
            model.append("endmodule ");
        }
        return model.toString();
    }

    private static String outcome(String model) {
        try {
            return "%.7f"
                    .formatted(PrismRuns.solve(PrismRuns.build(model, "P=? [ F<=1 v0=2 & v1=2 ]"))
                            .estimate());
        } catch (FailureException | EvaluationException refusal) {
            assertThat(refusal).hasMessageContaining("a real choice");
            return "a real choice";
        }
    }

    /** After each shock a coin is thrown until it decides, for ruin with the probability 1/4. */
    @Test
    void randomImmediateStepsMayLoop() {
        String model = """
                ma
                module m
                  x : [0..3] init %d;
                  <> x=0 -> 2 : (x'=1);
                  [] x=1 -> 0.1 : (x'=3) + 0.3 : (x'=0) + 0.6 : (x'=2);
                  [] x=2 -> (x'=1);
                endmodule""";
        Model<?> bounded = PrismRuns.build(model.formatted(0), "P=? [ F<=1 x=3 ]");

        assertSolves(model.formatted(0), "P=? [ F<=1 x=3 ]", -Math.expm1(-0.5));
        assertSolves(model.formatted(0), "P=? [ F=1 x=0 ]", Math.exp(-0.5));
        PrismRuns.assertSamples(bounded, -Math.expm1(-0.5));
        assertThat(Contracts.assertModel(bounded)).anyMatch(line -> line.startsWith("ok") && line.contains("rates"));
        assertSolves(model.formatted(1), "P=? [ x!=0 U x=3 ]", 0.25);
        Model<?> randomStart = PrismRuns.build(model.formatted(1), "P=? [ F<=1 x=3 ]");
        for (Model<?> either : List.of(randomStart, randomStart.opposite().orElseThrow())) {
            assertThat(PrismRuns.solve(either).estimate()).isCloseTo(1 - 0.75 * Math.exp(-0.5), within(1e-8));
            PrismRuns.assertSamples(either, 1 - 0.75 * Math.exp(-0.5));
            assertThat(Contracts.assertModel(either))
                    .anyMatch(line -> line.startsWith("ok") && line.contains("ends a phase"));
        }
    }

    @Test
    void theStatesInWhichImmediateStepsReachTheEventKeepTheirShares() {
        Model<?> model = PrismRuns.build(
                "ma module m x : [0..3]; <> x=0 -> 1 : (x'=1); [] x=1 -> 0.1 : (x'=2) + 0.9 : (x'=3); endmodule",
                "P=? [ F<=1 x>=2 ]");

        Result result = Experiment.of(model)
                .algorithm("explore")
                .set("run.conditional", List.of("x"))
                .replications(200)
                .seed(1)
                .run();

        assertThat(result.conditional().get("x").value()).isCloseTo(2.9, within(0.025));
    }
}
