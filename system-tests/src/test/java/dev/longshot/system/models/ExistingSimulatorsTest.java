package dev.longshot.system.models;

import static dev.longshot.fixtures.runs.SeededRuns.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.fixtures.SuppliedNoise;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.JDKRandomWrapper;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulators that were written for the JDK's generators or for Commons RNG. */
class ExistingSimulatorsTest {
    private static final String RAW_BITS = "The model reads raw bits";

    private static Experiment seeded(Model<?> model, String algorithm) {
        return Experiment.of(model).algorithm(algorithm).seed(1).threads(2);
    }

    private static UniformRandomProvider provider(Noise noise) {
        return new JDKRandomWrapper(noise.asRandom());
    }

    /** Has the gamma law of shape 3, since half the sum of two squared Gaussians is exponential. */
    private static double repairTime(RandomGenerator random) {
        double squares = Math.pow(random.nextGaussian(), 2) + Math.pow(random.nextGaussian(), 2);
        return squares / 2 + random.nextExponential() - Math.log(1 - random.nextDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "importance-sampling", "subset", "ips"})
    void aSimulatorOfARandomGeneratorIsSteered(String algorithm) {
        Model<?> model = Model.of(noise -> repairTime(noise.asRandom()), 25);

        Result result = assertFinds(GammaDistribution.of(3, 1).survivalProbability(25), seeded(model, algorithm), 0.03);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theViewOfTheNoiseAddsNoBias() {
        Model<?> model = Model.of(noise -> repairTime(noise.asRandom()), 25);

        assertFinds(GammaDistribution.of(3, 1).survivalProbability(25), seeded(model, "importance-sampling"), 0.003);
    }

    @Test
    void aShuffleIsSteered() {
        Model<?> inPlace = Model.of(
                noise -> {
                    List<Integer> cards =
                            new ArrayList<>(IntStream.range(0, 8).boxed().toList());
                    Collections.shuffle(cards, noise.asRandom());
                    return IntStream.range(0, 8).filter(i -> cards.get(i) == i).count();
                },
                8);

        assertFinds(1 / 40_320.0, seeded(inPlace, "ips"), 0.04);
    }

    @Test
    void aSimulatorThatSetsItsSeedIsToldWhere() {
        Model<?> model = Model.of(
                noise -> {
                    noise.asRandom().setSeed(42);
                    return 0;
                },
                1);

        assertThatThrownBy(() -> seeded(model, "crude").run())
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("Remove the call of setSeed", "ExistingSimulatorsTest.java");
    }

    @Test
    void commonsRngTakesOneUniformForEachNumber() {
        UniformRandomProvider provider = provider(SuppliedNoise.scripted(1e-30, 0.25, 0.95, 0.75, 0.6));

        assertThat(provider.nextDouble()).isEqualTo(1e-30);
        assertThat(provider.nextDouble(4, 8)).isEqualTo(5);
        assertThat(provider.nextInt(10)).isEqualTo(9);
        assertThat(provider.nextFloat()).isEqualTo(0.75f);
        assertThat(provider.nextBoolean()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "subset"})
    void aMethodThatSteersAZigguratWarnsAndSoDoesItsResumedRun(String algorithm, @TempDir Path folder) {
        Model<?> model = Model.of(
                noise -> ZigguratSampler.NormalizedGaussian.of(provider(noise)).sample(), 3);
        Experiment experiment = seeded(model, algorithm)
                .set("run.journal", folder.resolve("journal.jsonl").toString());

        assertThat(experiment.run().warnings()).anyMatch(warning -> warning.startsWith(RAW_BITS));
        assertThat(experiment.run().warnings()).anyMatch(warning -> warning.startsWith(RAW_BITS));
    }

    @Test
    void splittingNeedsNoSteering() {
        record Walker(double position, int time) {}
        int steps = 25;
        ImmutableProcess<Walker> walk = ImmutableProcess.of(
                        noise -> new Walker(0, 0),
                        (walker, noise) -> new Walker(
                                walker.position()
                                        + ZigguratSampler.NormalizedGaussian.of(provider(noise))
                                                .sample(),
                                walker.time() + 1),
                        // It is negative until the last step, and tells how likely the end is to lie above 24.
                        walker -> walker.time() == steps
                                ? walker.position() - 24
                                : Math.min(-1e-9, (walker.position() - 24) / Math.sqrt(steps - walker.time())))
                .until(walker -> walker.time() == steps);

        Result result = assertFinds(
                NormalDistribution.of(0, 5).survivalProbability(24), seeded(Model.of(walk, 0), "ams"), 0.04);
        assertThat(result.warnings()).noneMatch(warning -> warning.startsWith(RAW_BITS));
    }
}
