package dev.longshot.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times a sweep of 20 points against one run, as whole processes of the checkout's launcher. It fails at five times. */
public final class SweepCost {
    private static final int ROUNDS = 7;
    private static final double MAX_RATIO = 5;
    private static final String FILE = "examples/beam.toml";

    private SweepCost() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        // The launcher builds on its first call.
        seconds("list");
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            double one = seconds("run", FILE, "--seed=" + round);
            double twenty = seconds("sweep", FILE, "--seed=" + round, "--vary=model.constants.span=6:7.9:20");
            ratios[round] = twenty / one;
            System.out.printf(
                    Locale.ROOT, "One run %.2f s, 20 points %.2f s: %.1f times%n", one, twenty, ratios[round]);
        }
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT, "The median is %.1f times, and must be under %.0f.%n", ratios[ROUNDS / 2], MAX_RATIO);
        if (ratios[ROUNDS / 2] >= MAX_RATIO) {
            System.exit(1);
        }
    }

    private static double seconds(String... words) throws IOException, InterruptedException {
        List<String> command =
                Stream.concat(Stream.of("./longshot"), Stream.of(words)).toList();
        long began = System.nanoTime();
        int code = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (code != 0) {
            throw new IllegalStateException(String.join(" ", command) + " ended with " + code);
        }
        return (System.nanoTime() - began) * 1e-9;
    }
}
