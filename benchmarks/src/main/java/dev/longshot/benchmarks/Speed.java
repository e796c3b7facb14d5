package dev.longshot.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Compares Longshot with a C program written for each problem, measures how it scales with threads and particles, and
 * then runs {@link HotLoops}. It needs {@code cc}.
 */
public final class Speed {
    private static final String C_PROGRAM = "benchmarks/target/baseline";
    private static final int ROUNDS = 3;

    /** Two threads are held against one on a run of about this length. */
    private static final double SECONDS_ON_ONE_THREAD = 10;

    /**
     * One problem of the C program.
     *
     * @param varianceTimesSteps the C program's relative variance times its steps, measured over 200 runs or more
     */
    private record Workload(String name, int runs, double varianceTimesSteps) {}

    private static final List<Workload> WORKLOADS = List.of(
            new Workload("brownian-ams", 100, 3.53e5),
            new Workload("tandem-fixed-effort", 100, 3.89e4),
            new Workload("ou-pop", 40, 2.76e5));

    private Speed() {}

    public static void main(String[] arguments) throws RunnerException {
        run("", "cc -O3 -march=native -o " + C_PROGRAM + " benchmarks/baseline/baseline.c -lm");
        System.out.println(
                "| Workload | CPU a step, over C's | W of auto, over C's | Two threads, over one |\n|---|---|---|---|");
        for (Workload workload : WORKLOADS) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.3f | %.2f |%n",
                    workload.name(),
                    median(seed -> stepCostRatio(workload, seed)),
                    median(seed -> workNormalizedVarianceRatio(workload, seed)),
                    median(seed -> twoThreadSpeedUp(workload, seed)));
        }
        System.out.println("\n| AMS particles, `kill = 1`, 512 MB | CPU seconds | ns a step |\n|---|---|---|");
        for (int particles = 1000; particles <= 100_000; particles *= 10) {
            JsonNode result = longshot(
                    "-Xmx512m",
                    WORKLOADS.get(0),
                    1,
                    "--threads 1 --replications 1 --set algorithm.kill=1 --set algorithm.particles=" + particles);
            System.out.printf(
                    Locale.ROOT, "| %d | %.2f | %.1f |%n", particles, cpuSeconds(result), 1e9 * secondsPerStep(result));
        }
        System.out.println();
        HotLoops.main(arguments);
    }

    static Path file(String workload) {
        return Path.of("benchmarks", "baseline", workload + ".toml");
    }

    private static double stepCostRatio(Workload workload, int seed) {
        return secondsPerStep(longshot("", workload, seed, "--threads 1 --replications " + workload.runs()))
                / secondsPerStepInC(workload);
    }

    private static double workNormalizedVarianceRatio(Workload workload, int seed) {
        JsonNode ours = longshot("", workload, seed, "--threads 1 --algorithm auto --relative-error 0.004");
        return Math.pow(ours.get("relativeError").asDouble(), 2)
                * cpuSeconds(ours)
                / (workload.varianceTimesSteps() * secondsPerStepInC(workload));
    }

    private static double twoThreadSpeedUp(Workload workload, int seed) {
        double seconds = longshot("", workload, seed, "--threads 1 --replications " + workload.runs())
                .get("wallSeconds")
                .asDouble();
        String flags =
                "--replications " + Math.round(workload.runs() * SECONDS_ON_ONE_THREAD / seconds) + " --threads ";
        JsonNode one = longshot("", workload, seed, flags + 1);
        JsonNode two = longshot("", workload, seed, flags + 2);
        if (!one.get("interval").equals(two.get("interval"))) {
            throw new IllegalStateException("the digits of " + workload.name() + " depend on the threads");
        }
        return one.get("wallSeconds").asDouble() / two.get("wallSeconds").asDouble();
    }

    private static double secondsPerStepInC(Workload workload) {
        return secondsPerStep(run("", C_PROGRAM + " " + workload.name() + " " + workload.runs()));
    }

    private static double cpuSeconds(JsonNode result) {
        return result.get("cpuSeconds").asDouble();
    }

    private static double secondsPerStep(JsonNode result) {
        return cpuSeconds(result) / result.get("steps").asDouble();
    }

    private static double median(IntToDoubleFunction round) {
        return IntStream.rangeClosed(1, ROUNDS).mapToDouble(round).sorted().toArray()[ROUNDS / 2];
    }

    private static JsonNode longshot(String javaOptions, Workload workload, int seed, String flags) {
        return run(javaOptions, "./longshot run " + file(workload.name()) + " --json --seed " + seed + " " + flags);
    }

    private static JsonNode run(String javaOptions, String command) {
        ProcessBuilder builder =
                new ProcessBuilder(List.of(command.split(" "))).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_OPTS", javaOptions);
        try {
            Process process = builder.start();
            byte[] output = process.getInputStream().readAllBytes();
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("failed: " + command);
            }
            return JsonMapper.shared().readTree(output);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
