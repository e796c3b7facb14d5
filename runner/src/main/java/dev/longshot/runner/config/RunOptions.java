package dev.longshot.runner.config;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.runner.config.format.FileAccess;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The {@code [run]} table. Each of its keys is also a flag of the command line. */
public final class RunOptions {
    /** The name of the executor that uses this machine's threads. */
    public static final String LOCAL_EXECUTOR = "local";

    /** The keys that name a file to write. */
    public static final List<String> OUTPUT_KEYS = List.of("samples", "report", "csv", "save-plan", "journal");

    private static final double DEFAULT_RELATIVE_ERROR = 0.05;

    private static final Parameter<Double> SEED = Parameter.number(
                    "seed", "Fixes every digit of the result; left unset, one is drawn")
            .optional();
    private static final Parameter<Integer> THREADS = Parameter.integer(
                    "threads", "Threads to use; by default, all cores")
            .atLeast(1)
            .atMost(4096)
            .optional();
    private static final Parameter<Double> RELATIVE_ERROR = Parameter.number(
                    "relative-error", "Stop when the standard error is this share of the estimate; by default 0.05")
            .above(0)
            .below(1)
            .optional();
    private static final Parameter<Integer> REPLICATIONS = Parameter.integer(
                    "replications", "Run this many replications instead of stopping by precision")
            .atLeast(1)
            .optional();
    private static final Parameter<String> TIME_LIMIT = Parameter.text(
                    "time-limit", "Stop, incomplete, after this long")
            .where(
                    "a time such as 500ms, 30s, 5m, 2h or 1d",
                    text -> Durations.parse(text).isPresent())
            .optional();
    private static final Parameter<Double> STEP_LIMIT =
            count("step-limit", "Stop, incomplete, at this many model steps").optional();
    private static final Parameter<Double> PATH_LIMIT =
            count("path-limit", "Fail if one path takes more steps than this").orElse(5e7);
    private static final Parameter<Double> CONFIDENCE = Parameter.number("confidence", "The level of all intervals")
            .above(0)
            .below(1)
            .orElse(0.95);
    private static final Parameter<Double> QUANTILE = Parameter.number(
                    "quantile", "Also find the severity that is exceeded with this probability")
            .above(0)
            .below(1)
            .optional();
    private static final Parameter<List<String>> CONDITIONAL = Parameter.text(
                    "conditional", "Also find the mean of this observable at the moment of the event")
            .list()
            .orElse(List.of());
    private static final Parameter<Boolean> TIME_STEP_CHECK = Parameter.flag(
                    "time-step-check",
                    "Whether to estimate the effect of halving an equation's time step, for a quarter more steps; by default true")
            .optional();
    private static final Parameter<String> SAMPLES =
            file("samples", "Write weighted paths that reach the event to this CSV file");
    private static final Parameter<String> REPORT = file("report", "Write the result, with charts, to this HTML file");
    private static final Parameter<String> CSV =
            file("csv", "Write the answer to this CSV file, in one row for each run");
    private static final Parameter<String> SAVE_PLAN =
            file("save-plan", "Write an experiment file that has the chosen method and all its settings");
    private static final Parameter<String> JOURNAL =
            file("journal", "Record the run in this file, and go on from what it holds");
    private static final Parameter<String> EXECUTOR = Parameter.text(
                    "executor", "Where replications run; by default 'local', on this machine's threads")
            .orElse(LOCAL_EXECUTOR);
    private static final Parameter<Boolean> JSON =
            Parameter.flag("json", "Print the result as one JSON object").orElse(false);

    public static final List<Parameter<?>> PARAMETERS = List.of(
            SEED,
            THREADS,
            RELATIVE_ERROR,
            REPLICATIONS,
            TIME_LIMIT,
            STEP_LIMIT,
            PATH_LIMIT,
            CONFIDENCE,
            QUANTILE,
            CONDITIONAL,
            TIME_STEP_CHECK,
            SAMPLES,
            REPORT,
            CSV,
            SAVE_PLAN,
            JOURNAL,
            EXECUTOR,
            JSON);

    private final Settings settings;
    private final OptionalLong seed;

    public RunOptions(ExperimentTables tables) {
        Settings given = tables.table(ExperimentTables.RUN).orElse(Settings.of(ExperimentTables.RUN, Map.of()));
        for (String key : List.of("plugins", "allow-external")) {
            if (given.asMap().containsKey(key)) {
                throw new InputException("run." + key, "a file cannot grant itself code to run. Pass --" + key + ".");
            }
        }
        settings = given.checked(PARAMETERS);
        if (settings.find(RELATIVE_ERROR).isPresent() && replications().isPresent()) {
            throw settings.invalid(REPLICATIONS, "set this or relative-error, not both.");
        }
        seed = exactSeed(given);
    }

    public OptionalLong seed() {
        return seed;
    }

    public int threads() {
        return settings.find(THREADS).orElse(Runtime.getRuntime().availableProcessors());
    }

    public double relativeError() {
        return settings.find(RELATIVE_ERROR).orElse(DEFAULT_RELATIVE_ERROR);
    }

    public Optional<Integer> replications() {
        return settings.find(REPLICATIONS);
    }

    public Optional<Duration> timeLimit() {
        return settings.find(TIME_LIMIT).flatMap(Durations::parse);
    }

    /** Returns {@link Long#MAX_VALUE} if there is none. */
    public long stepLimit() {
        return settings.find(STEP_LIMIT).map(Double::longValue).orElse(Long.MAX_VALUE);
    }

    public long pathLimit() {
        return settings.get(PATH_LIMIT).longValue();
    }

    public double confidence() {
        return settings.get(CONFIDENCE);
    }

    public Optional<Double> quantile() {
        return settings.find(QUANTILE);
    }

    public List<String> conditional() {
        return settings.get(CONDITIONAL).stream().distinct().toList();
    }

    /** Returns nothing unless the user has said. */
    public Optional<Boolean> timeStepCheck() {
        return settings.find(TIME_STEP_CHECK);
    }

    public Optional<Path> samples() {
        return settings.find(SAMPLES).map(Path::of);
    }

    public Optional<Path> report() {
        return settings.find(REPORT).map(Path::of);
    }

    public Optional<Path> csv() {
        return settings.find(CSV).map(Path::of);
    }

    public Optional<Path> savePlan() {
        return settings.find(SAVE_PLAN).map(Path::of);
    }

    public Optional<Path> journal() {
        return settings.find(JOURNAL).map(Path::of);
    }

    public String executor() {
        return settings.get(EXECUTOR);
    }

    public boolean json() {
        return settings.get(JSON);
    }

    /** Reads the seed as it was given, since a double cannot hold every long. */
    private static OptionalLong exactSeed(Settings given) {
        Object seed = given.asMap().get(SEED.name());
        try {
            return seed == null
                    ? OptionalLong.empty()
                    : OptionalLong.of(new BigDecimal(seed.toString()).longValueExact());
        } catch (ArithmeticException notLong) {
            throw given.invalid(SEED, "must be a whole number that fits 64 bits, not " + seed);
        }
    }

    private static Parameter<Double> count(String name, String help) {
        return Parameter.number(name, help)
                .where("a whole number", value -> value == Math.rint(value))
                .atLeast(1);
    }

    private static Parameter<String> file(String name, String help) {
        return Parameter.text(name, help)
                .where("a file name that the locale can spell", FileAccess::isName)
                .optional();
    }
}
