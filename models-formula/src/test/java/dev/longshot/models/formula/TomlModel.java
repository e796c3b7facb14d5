package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.Noise;
import dev.longshot.api.Settings;
import dev.longshot.api.StochasticProcess;
import dev.longshot.fixtures.SuppliedNoise;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.dataformat.toml.TomlMapper;

/** A model that its provider builds from TOML, with one state that a test moves step by step. */
final class TomlModel {
    private static final TomlMapper TOML = new TomlMapper();

    final Model<double[]> built;
    final StochasticProcess<double[]> process;
    final double[] state;

    @SuppressWarnings("unchecked")
    TomlModel(String name, Map<String, ?> values) {
        ModelProvider provider = ServiceLoader.load(ModelProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(found -> found.name().equals(name))
                .findFirst()
                .orElseThrow();
        built = (Model<double[]>) provider.create(Settings.of("model", values).checked(provider.parameters()));
        process = built.process();
        state = process.newState();
    }

    TomlModel(String name, String toml) {
        this(name, table(toml));
    }

    static Map<String, Object> table(String toml) {
        return TOML.readValue(toml, new TypeReference<>() {});
    }

    static Noise seeded(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new SuppliedNoise(random::nextGaussian, random::nextDouble, random::nextExponential);
    }

    /** Runs a path to the event or to its end, and says whether it reached the event. */
    boolean run(Noise noise) {
        process.start(state, noise);
        boolean goesOn = true;
        while (goesOn && !isAtEvent()) {
            goesOn = process.step(state, noise);
        }
        return isAtEvent();
    }

    /** Takes the first step of a path on these draws. */
    TomlModel stepWith(double... draws) {
        process.start(state, SuppliedNoise.scripted());
        process.step(state, SuppliedNoise.scripted(draws));
        return this;
    }

    NamedInputs<?> inputs() {
        return (NamedInputs<?>) process;
    }

    /** Returns every observable. */
    double[] values() {
        return IntStream.range(0, process.observables().size())
                .mapToDouble(index -> process.observe(state, index))
                .toArray();
    }

    boolean isAtEvent() {
        return process.severity(state) >= built.threshold();
    }

    double observe(String observable) {
        assertThat(process.observables()).contains(observable);
        return process.observe(state, process.observables().indexOf(observable));
    }

    /** Holds the frequency of the event to four standard errors. */
    void assertProbability(double truth, int paths) {
        Noise noise = seeded(1);
        int hits = 0;
        for (int i = 0; i < paths; i++) {
            hits += run(noise) ? 1 : 0;
        }
        assertThat((double) hits / paths).isCloseTo(truth, within(4 * Math.sqrt(truth * (1 - truth) / paths)));
    }
}
