package dev.longshot.runner;

import dev.longshot.api.Model;
import dev.longshot.api.Plugin;
import dev.longshot.runner.config.ExperimentDefinition;
import dev.longshot.runner.planning.ModelFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What to estimate, and how. It is immutable: each method that sets something returns a changed copy. */
public interface Experiment {
    /** Begins with a model written in Java. The caller keeps it: no run closes it. */
    static Experiment of(Model<?> model) {
        return DefaultExperiment.of(model);
    }

    /**
     * Begins with an experiment file, or with a model file that an installed plugin knows by its name.
     *
     * @throws InputException if it cannot be read, or is not TOML
     */
    static Experiment read(Path file) {
        return new DefaultExperiment(ModelFiles.experimentOf(file, List.of()));
    }

    /**
     * Begins with the text of an experiment file. As in a file, an output path in it may overwrite only an earlier
     * output of the same kind. A path given to {@link #set} may replace other files too.
     *
     * @throws InputException if it is not TOML
     */
    static Experiment parse(String toml) {
        return new DefaultExperiment(ExperimentDefinition.parse(toml));
    }

    /**
     * Sets what a file could set. A new {@code name} for the algorithm, importance function or shaking drops the
     * parameters of the old one.
     *
     * @param key such as {@code algorithm.particles} or {@code run.quantile}
     * @param value a number, a boolean, a string, or a list or map of them
     */
    Experiment set(String key, Object value);

    /** Offers a plugin beside those that {@link java.util.ServiceLoader} finds. */
    Experiment with(Plugin plugin);

    /** Loads the plugins in a folder. They are trusted code. */
    Experiment plugins(Path folder);

    /** Allows a model to run the program that the experiment names. */
    Experiment allowExternal();

    /** Chooses the algorithm; the default is {@code auto}. */
    default Experiment algorithm(String name) {
        return set("algorithm.name", name);
    }

    /** Fixes the seed, and with it every digit, for one release and one set of plugins; by default one is drawn. */
    default Experiment seed(long seed) {
        return set("run.seed", seed);
    }

    /** Stops when the standard error is this share of the estimate; the default is 0.05. */
    default Experiment relativeError(double relativeError) {
        return set("run.relative-error", relativeError);
    }

    /** Runs this many replications instead of stopping by precision. */
    default Experiment replications(int replications) {
        return set("run.replications", replications);
    }

    /** Uses this many threads; the default is one for each core. */
    default Experiment threads(int threads) {
        return set("run.threads", threads);
    }

    /** Stops, incomplete, at this many steps of the model. */
    default Experiment stepLimit(long steps) {
        return set("run.step-limit", steps);
    }

    /** Stops, incomplete, after this long. */
    default Experiment timeLimit(Duration limit) {
        return set("run.time-limit", limit.toMillis() + "ms");
    }

    /**
     * Runs the experiment. If the calling thread is interrupted, this returns what is known and leaves the flag set.
     *
     * @throws InputException if a setting is wrong
     * @throws FailureException if a model or another plugin fails
     */
    Result run();
}
