package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * What {@code --journal} costs. In a real run that is less than the noise of timing, so it is measured on replications
 * that take next to no time, and then set against those of a real run, whose records are as long.
 */
public final class JournalCost {
    private static final int ROUNDS = 4;
    private static final int REPLICATIONS = 10_000;
    private static final Experiment QUEUE = Experiment.parse("""
            [model]
            name = "queue"
            arrival-rate = 0.5
            service-rate = 1
            threshold = 40
            [algorithm]
            name = "weight-window"
            [run]
            seed = 1
            threads = 1
            """);

    private JournalCost() {}

    public static void main(String[] arguments) throws IOException {
        Experiment brief = QUEUE.set("algorithm.roots", 16).replications(REPLICATIONS);
        Path file = Files.createTempFile("journal", ".jsonl");
        double plain = Double.POSITIVE_INFINITY;
        double journaled = Double.POSITIVE_INFINITY;
        long bytes = 0;
        for (int round = 0; round < ROUNDS; round++) {
            plain = Math.min(plain, brief.run().cpuSeconds());
            journaled = Math.min(
                    journaled, brief.set("run.journal", file.toString()).run().cpuSeconds());
            bytes = Files.size(file);
            Files.delete(file);
        }
        double each = (journaled - plain) / REPLICATIONS;
        System.out.printf(
                Locale.ROOT,
                "A record takes %d bytes and %.0f microseconds of CPU: 2%% of a replication of %.1f ms.%n",
                bytes / REPLICATIONS,
                1e6 * each,
                1e3 * each / 0.02);
        Result real = QUEUE.relativeError(0.001).run();
        System.out.printf(
                Locale.ROOT,
                "A run to a relative error of 0.001 takes %d replications and %.1f s: the journal adds %.2f%%.%n",
                real.replications(),
                real.cpuSeconds(),
                100 * each * real.replications() / real.cpuSeconds());
    }
}
