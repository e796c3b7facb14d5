package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Measures the cost of a step of a model that is typed as formulas: against the same model in Java, PRISM and JANI, and as the model
 * grows. Each measurement has its own JVM, as a user's run does, and the two sides of a ratio are timed in turn.
 */
public final class FormulaSpeed {
    private static final int ROUNDS = 3;

    private static final Path LANGUAGES = Path.of("benchmarks", "languages");
    private static final String JAVA_TANDEM = """
            [model]
            name = "tandem-queue"
            arrival-rate = 1
            service-rates = [4, 2]
            start = [1, 0]
            threshold = 30
            """;
    private static final String FORMULA_WELL = """
            [model]
            name = "sde"
            event = "x >= 1"
            stop = "x <= -1"
            dt = 0.001
            constants = { beta = 20 }
            variables.x = { start = -0.9, drift = "-4 * x * (x^2 - 1)", diffusion = "sqrt(2 / beta)" }
            """;
    private static final String JAVA_WELL = """
            [model]
            name = "double-well"
            beta = 20
            start = -0.9
            lower = -1
            threshold = 1
            dt = 0.001
            """;

    /** Two experiments whose costs are compared, and the number of steps over which each is timed. */
    private record TimedPair(String title, Experiment first, long firstSteps, Experiment second, long secondSteps) {}

    private FormulaSpeed() {}

    /**
     * Takes a word that selects pairs by their titles. A child JVM is given two numbers instead: a pair and its side.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<TimedPair> pairs = pairs();
        if (arguments.length == 2) {
            TimedPair pair = pairs.get(Integer.parseInt(arguments[0]));
            System.out.println(
                    arguments[1].equals("0")
                            ? nanosPerStep(pair.first(), pair.firstSteps())
                            : nanosPerStep(pair.second(), pair.secondSteps()));
            return;
        }
        for (int i = 0; i < pairs.size(); i++) {
            if (arguments.length == 0 || pairs.get(i).title().contains(arguments[0])) {
                report(pairs.get(i).title(), i);
            }
        }
    }

    private static List<TimedPair> pairs() {
        Experiment typedTandem = Experiment.read(LANGUAGES.resolve("tandem.toml"));
        return List.of(
                formulaAgainstJava("tandem queue", typedTandem, JAVA_TANDEM, "fixed-effort"),
                formulaAgainstJava("tandem queue", typedTandem, JAVA_TANDEM, "ams"),
                formulaAgainstJava("double well", Experiment.parse(FORMULA_WELL), JAVA_WELL, "fixed-effort"),
                formulaAgainstJava("double well", Experiment.parse(FORMULA_WELL), JAVA_WELL, "ams"),
                new TimedPair("10,000 / 1,000 elements", vector(10_000), 5_000, vector(1_000), 50_000),
                new TimedPair("10,000 / 1,000 named inputs", scalars(10_000), 20_000, scalars(1_000), 200_000),
                new TimedPair("1,000 / 100 transitions", chain(1_000), 20_000_000, chain(100), 20_000_000),
                fileAgainstTyped("tandem.prism", typedTandem, "fixed-effort"),
                fileAgainstTyped("tandem.prism", typedTandem, "ams"),
                fileAgainstTyped("tandem.jani", typedTandem, "fixed-effort"),
                fileAgainstTyped("tandem.jani", typedTandem, "ams"));
    }

    private static void report(String title, int pair) throws IOException, InterruptedException {
        double[] first = new double[ROUNDS];
        double[] second = new double[ROUNDS];
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            first[round] = timeInOwnJvm(pair, 0);
            second[round] = timeInOwnJvm(pair, 1);
            ratios[round] = first[round] / second[round];
        }
        System.out.printf(
                Locale.ROOT,
                "%-45s %9.1f ns / %8.1f ns  ratio %5.2f%n",
                title,
                median(first),
                median(second),
                median(ratios));
    }

    private static double timeInOwnJvm(int pair, int side) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "--class-path",
                        System.getProperty("java.class.path"),
                        FormulaSpeed.class.getName(),
                        Integer.toString(pair),
                        Integer.toString(side))
                .redirectError(Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return Double.parseDouble(printed);
    }

    /** Includes the pilot and the JIT's warming up, as a user's run does. */
    private static double nanosPerStep(Experiment experiment, long steps) {
        Result result = experiment
                .seed(1)
                .threads(1)
                .relativeError(1e-4)
                .stepLimit(steps)
                .run();
        return 1e9 * result.cpuSeconds() / result.steps();
    }

    private static TimedPair formulaAgainstJava(String title, Experiment formula, String java, String algorithm) {
        long steps = 100_000_000;
        return new TimedPair(
                title + ", typed / Java, " + algorithm,
                splitting(formula, algorithm),
                steps,
                splitting(Experiment.parse(java), algorithm),
                steps);
    }

    private static TimedPair fileAgainstTyped(String file, Experiment typed, String algorithm) {
        long steps = 100_000_000;
        Experiment read = Experiment.read(LANGUAGES.resolve(file))
                .set("model.property", "P=? [ first + second > 0 U second = 30 ]");
        return new TimedPair(
                file + " / typed, " + algorithm, splitting(read, algorithm), steps, splitting(typed, algorithm), steps);
    }

    private static Experiment splitting(Experiment model, String algorithm) {
        return model.algorithm(algorithm)
                .set("importance.name", "severity")
                .set(algorithm.equals("ams") ? "algorithm.particles" : "algorithm.effort", 1000);
    }

    private static Experiment vector(int size) {
        return crude("name = 'formula'\nevent = 'sum(x^2) > 2 * " + size
                + "'\ninputs.x = { distribution = 'exponential', rate = 1, size = " + size + " }");
    }

    private static Experiment scalars(int count) {
        return crude("name = 'formula'\nevent = '" + repeat("x#", count, " + ") + " > 0'\n"
                + repeat("inputs.x# = { distribution = 'normal' }", count, "\n"));
    }

    /** Returns a chain of units that fail and are repaired, with two transitions for each. */
    private static Experiment chain(int transitions) {
        String unit = """
                { when = 'u# == 0', rate = '1 + down / 1000', update = { u# = 1, down = 'down + 1' } },
                { when = 'u# == 1', rate = 2, update = { u# = 0, down = 'down - 1' } }""";
        int units = transitions / 2;
        return crude("name = 'markov-chain'\nevent = 'down >= " + units / 4 + "'\nhorizon = 0.5\nstart.down = 0\n"
                + repeat("start.u# = 0", units, "\n") + "\ntransitions = [" + repeat(unit, units, ",\n") + "]");
    }

    private static Experiment crude(String model) {
        return Experiment.parse("[model]\n" + model).algorithm("crude");
    }

    private static String repeat(String pattern, int count, String separator) {
        return IntStream.range(0, count)
                .mapToObj(i -> pattern.replace("#", Integer.toString(i)))
                .collect(Collectors.joining(separator));
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
