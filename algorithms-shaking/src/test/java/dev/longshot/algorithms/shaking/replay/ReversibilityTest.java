package dev.longshot.algorithms.shaking.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.algorithms.shaking.transformations.Completed;
import dev.longshot.algorithms.shaking.transformations.GeneralShaking;
import dev.longshot.api.Draws;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shakes paths whose length depends on their draws, and compares the pair (before, after) with (after, before). */
class ReversibilityTest {
    private static final int PAIRS = 30_000;
    private static final int FEATURES = 12;

    /** Each shaking is judged on 78 statistics, of which one passes 5 standard errors less than once in 20,000 runs. */
    private static final double LIMIT = 5;

    static Stream<Map<String, Object>> shakings() {
        Map<String, Object> colouring = Map.of("name", "compound-poisson", "p", 0.4);
        return Stream.of(
                Map.of("name", "general"),
                Map.of("name", "gaussian"),
                Map.of("name", "gaussian", "rho", List.of(0.9, -0.5), "span", 3),
                Map.of("name", "change-of-variable", "rho", -0.6),
                Map.of("name", "gamma", "p", 0.3),
                Map.of("name", "gamma", "p", 1),
                Map.of("name", "uniform"),
                Map.of("name", "poisson", "p", 0.3),
                Map.of("name", "bernoulli"),
                Map.of("name", "bernoulli", "p", 1),
                colouring,
                Map.of("name", "partial", "groups", "marks"),
                Map.of("name", "random-partial", "share", 0.5),
                Map.of("name", "random-partial", "share", 0.7, "of", colouring),
                Map.of("name", "randomized", "of", List.of(colouring, Map.of("name", "gaussian", "rho", -0.75))));
    }

    @ParameterizedTest
    @MethodSource("shakings")
    void isReversibleAndMoves(Map<String, Object> table) {
        Shaking shaking = create(Settings.of("shaking", table));
        Pairs pairs = new Pairs(shaking);
        assertThat(pairs.largestAsymmetry()).isLessThan(LIMIT);
        assertThat(pairs.changed).isGreaterThan(PAIRS / 20);
    }

    @Test
    void staysReversibleWhenCompleted() {
        Shaking completed = new Completed(create(Settings.of("shaking", Map.of("name", "gaussian", "rho", 0.5))));
        assertThat(new Pairs(completed).largestAsymmetry()).isLessThan(LIMIT);
    }

    @Test
    void catchesAShakingThatLooksAtTheLengthOfTheRecord() {
        Shaking general = new GeneralShaking();
        Shaking peeking =
                (record, force, noise) -> general.shake(record, record.get(0).size() > 2 ? 1 : 0.3, noise);
        assertThat(new Pairs(peeking).largestAsymmetry()).isGreaterThan(LIMIT);
    }

    private static Shaking create(Settings table) {
        Map<String, Object> values = new LinkedHashMap<>(table.asMap());
        Object name = values.remove("name");
        ShakingProvider provider = ServiceLoader.load(ShakingProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow();
        Settings settings = Settings.of("shaking", values).checked(provider.parameters());
        return provider.create(Model.of(new Jumps(), 1), settings, ReversibilityTest::create);
    }

    private static final class Pairs {
        private final double[][] sums = new double[FEATURES + 1][FEATURES + 1];
        private final double[][] squares = new double[FEATURES + 1][FEATURES + 1];
        private int changed;

        Pairs(Shaking shaking) {
            Noise noise = new FreshNoise(1);
            Playback playback = new Playback(2, noise);
            for (int pair = 0; pair < PAIRS; pair++) {
                List<Draws> record = new ArrayList<>();
                double[] before = features(playback, record);
                shaking.shake(record, 0.6, noise);
                add(before, features(playback, record));
            }
        }

        private static double[] features(Playback playback, List<Draws> record) {
            double[] features = new double[FEATURES + 1];
            new Jumps().step(features, playback.play(record));
            playback.stop();
            return features;
        }

        private void add(double[] before, double[] after) {
            changed += Arrays.equals(before, after) ? 0 : 1;
            for (int i = 0; i <= FEATURES; i++) {
                for (int j = 0; j < i; j++) {
                    double difference = before[i] * after[j] - before[j] * after[i];
                    sums[i][j] += difference;
                    squares[i][j] += difference * difference;
                }
            }
        }

        double largestAsymmetry() {
            double largest = 0;
            for (int i = 0; i <= FEATURES; i++) {
                for (int j = 0; j < i; j++) {
                    largest = Math.max(largest, Math.abs(sums[i][j]) / Math.sqrt(squares[i][j] + Double.MIN_NORMAL));
                }
            }
            return largest;
        }
    }

    /** Marked jumps up to a horizon, with draws of every law. The state is a constant and bounded features. */
    private static final class Jumps implements StochasticProcess<double[]> {
        @Override
        public boolean step(double[] features, Noise noise) {
            Noise marks = noise.group(1);
            features[0] = 1;
            for (double time = noise.group(0).exponential();
                    time < 2;
                    time += noise.group(0).exponential()) {
                double gaussian = marks.gaussian();
                double gamma = marks.gamma(gaussian > 0 ? 2.5 : 0.3);
                features[1]++;
                features[2] = time;
                features[3] += Math.signum(gaussian - 0.5);
                features[4] += Math.min(1, 1 / (gaussian * gaussian));
                features[5] += Math.min(gamma, 3);
                features[6] += gamma / (gamma + noise.gamma(1.5));
            }
            features[7] = noise.uniform();
            features[8] = features[7] > 0.9 ? 1 : 0;
            features[9] = Math.abs(noise.poisson(features[7] > 0.3 ? 40 : 2) - 40) / 10.0;
            features[10] = noise.bernoulli(0.2) ? 1 : 0;
            features[11] = noise.bernoulli(0.8) ? 1 : 0;
            features[12] = Math.min(noise.exponential(), 2);
            return false;
        }

        @Override
        public List<String> groups() {
            return List.of("gaps", "marks");
        }

        @Override
        public double[] newState() {
            return new double[FEATURES + 1];
        }

        @Override
        public void start(double[] state, Noise noise) {
            Arrays.fill(state, 0);
        }

        @Override
        public void copy(double[] from, double[] to) {
            System.arraycopy(from, 0, to, 0, from.length);
        }

        @Override
        public double severity(double[] state) {
            return state[1];
        }
    }
}
