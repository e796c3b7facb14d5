package dev.longshot.system.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.api.Estimator;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Plugin;
import dev.longshot.api.Settings;
import dev.longshot.api.ShakingProvider;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.planning.Setup;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.plugins.Refusals;
import dev.longshot.system.Checkout;
import dev.longshot.testkit.Contracts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the built-in plugins through the testkit. They are discovered, so a new one is covered at once. */
class BuiltInContractsTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Checkout.ROOT.resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .filter(file -> !runsPrograms(file))
                    .sorted()
                    .toList();
        }
    }

    /** The build cannot count on an example's program being installed. */
    private static boolean runsPrograms(Path file) {
        Settings table = ExperimentDefinition.read(file).tables().table("model").orElseThrow();
        return Catalog.installed().choose(ModelProvider.class, table).plugin().runsPrograms();
    }

    static Stream<Named<Estimator>> algorithms() {
        return withDefaults(Estimator.class);
    }

    static Stream<Named<ShakingProvider>> shakings() {
        return withDefaults(ShakingProvider.class);
    }

    static Stream<Named<ImportanceProvider>> importanceFunctions() {
        return withDefaults(ImportanceProvider.class);
    }

    /** A plugin with a required parameter needs a test of its own, such as {@link #combinedShakings}. */
    private static <P extends Plugin> Stream<Named<P>> withDefaults(Class<P> kind) {
        return Catalog.installed().all(kind).stream()
                .filter(plugin -> plugin.parameters().stream().noneMatch(Parameter::isRequired))
                .map(plugin -> Named.of(plugin.name(), plugin));
    }

    @ParameterizedTest
    @MethodSource
    void examples(Path file) {
        assertThat(Contracts.assertExperiment(Experiment.read(file))).isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource
    void algorithms(Estimator estimator) {
        assertThat(Contracts.assertEstimator(estimator, Map.of(), 0.01))
                .anyMatch(line -> line.startsWith("ok      no bias"));
    }

    @ParameterizedTest
    @MethodSource
    void shakings(ShakingProvider shaking) {
        assertThat(Contracts.assertShaking(shaking, Map.of())).allMatch(line -> line.startsWith("ok"));
    }

    @ParameterizedTest
    @MethodSource
    void importanceFunctions(ImportanceProvider function) throws IOException {
        Experiment served = examples().stream()
                .filter(file -> Setup.use(
                        ExperimentDefinition.read(file),
                        setup -> Refusals.of(function, setup.model()).isEmpty()))
                .map(Experiment::read)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No example has a model that " + function.name() + " can serve"));
        assertThat(Contracts.assertExperiment(served.set("importance.name", function.name())))
                .anyMatch(line -> line.startsWith("ok      the importance function"));
    }

    @Test
    void combinedShakings() {
        Experiment ruin = Experiment.read(Checkout.ROOT.resolve("examples/insurance-ruin.toml"));
        Experiment partial = ruin.set("shaking.name", "partial").set("shaking.groups", "claims");
        Experiment randomized = ruin.set("shaking.name", "randomized")
                .set("shaking.of", List.of(Map.of("name", "gamma"), Map.of("name", "change-of-variable")));
        for (Experiment experiment : List.of(partial, randomized)) {
            assertThat(Contracts.assertExperiment(experiment))
                    .anyMatch(line -> line.startsWith("ok      the shaking is reversible"));
        }
    }

    /** A model that needs another process has its contracts checked against a stand-in, as in {@code CallbackModelTest}. */
    @Test
    void everyModelHasAnExampleToBeCheckedOn() throws IOException {
        List<Object> covered = examples().stream()
                .map(file -> ExperimentDefinition.read(file)
                        .tables()
                        .table("model")
                        .orElseThrow()
                        .asMap()
                        .get("name"))
                .toList();
        assertThat(Catalog.installed().all(ModelProvider.class))
                .filteredOn(provider -> !provider.runsPrograms() && !provider.needsParentProcess())
                .extracting(Plugin::name)
                .allMatch(covered::contains);
    }
}
