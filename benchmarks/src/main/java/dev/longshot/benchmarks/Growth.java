package dev.longshot.benchmarks;

import dev.longshot.runner.Experiment;
import dev.longshot.runner.Result;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** How time and memory grow with a job ten times the usual. Exits with 1 if either grows clearly faster. */
public final class Growth {
    private static final int TENFOLD = 10;

    /** A population that outgrows the cache is slower by this much, and a quadratic cost by ten. */
    private static final double SLACK = 2;

    private static final int SAMPLES_OF_HEAP = 8;
    private static final double LEAST_MEGABYTES = 1;

    private enum Dimension {
        PARTICLES,
        LEVELS,
        PATH,
        REPLICATIONS
    }

    private record Method(String name, String sizeParameter) {
        Experiment experiment() {
            return Case.named("ou-maximum").experiment().algorithm(name).seed(1).threads(1);
        }

        /** Returns the size of a replication that the pilot chooses. */
        int usualSize() {
            Object size =
                    experiment().replications(2).run().settings("algorithm").get(sizeParameter);
            return ((Number) Objects.requireNonNull(size)).intValue();
        }
    }

    private static final List<Method> METHODS = List.of(
            new Method("ams", "particles"),
            new Method("fixed-effort", "effort"),
            new Method("restart", "roots"),
            new Method("ips", "particles"),
            new Method("pop", "length"),
            new Method("subset", "particles"));

    private record Cost(double steps, double seconds, double megabytes) {}

    private Growth() {}

    public static void main(String[] arguments) {
        System.out.println("| Algorithm | Ten times the | Steps | CPU | Live heap, MB |\n|---|---|---|---|---|");
        boolean isLinear = true;
        for (Method method : METHODS) {
            for (Dimension dimension : Dimension.values()) {
                Cost large = measure(job(method, dimension, TENFOLD));
                Cost usual = measure(job(method, dimension, 1));
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | × %.1f | × %.1f | %.1f to %.1f |%n",
                        method.name(),
                        dimension.name().toLowerCase(Locale.ROOT),
                        large.steps() / usual.steps(),
                        large.seconds() / usual.seconds(),
                        usual.megabytes(),
                        large.megabytes());
                isLinear &= large.seconds() < SLACK * TENFOLD * usual.seconds()
                        && large.megabytes() < SLACK * TENFOLD * Math.max(LEAST_MEGABYTES, usual.megabytes());
            }
        }
        System.exit(isLinear ? 0 : 1);
    }

    private static Experiment job(Method method, Dimension grown, int factor) {
        int size = method.usualSize() * (grown == Dimension.PARTICLES ? factor : 1);
        Experiment job = method.experiment()
                .set("algorithm." + method.sizeParameter(), size)
                .set("model.steps", 100 * (grown == Dimension.PATH ? factor : 1))
                .replications(4 * (grown == Dimension.REPLICATIONS ? factor : 1));
        int density = grown == Dimension.LEVELS ? factor : 1;
        int levels = 10 * density;
        return switch (method.name()) {
            case "ams" -> job.set("algorithm.kill", size / levels);
            case "subset" -> job.set("algorithm.level-probability", Math.pow(0.2, 1.0 / density));
            default ->
                job.set(
                        "algorithm.levels",
                        IntStream.range(1, levels)
                                .mapToObj(k -> 3.6 * Math.sqrt((double) k / levels))
                                .toList());
        };
    }

    /** Runs the job three times: to warm up, for its time, and for the heap, whose collections would distort that. */
    private static Cost measure(Experiment job) {
        job.run();
        Result timed = job.run();
        double idle = liveMegabytes();
        double peak = idle;
        CompletableFuture<Result> watched = CompletableFuture.supplyAsync(job::run);
        while (!watched.isDone()) {
            LockSupport.parkNanos((long) (1e9 * timed.wallSeconds() / SAMPLES_OF_HEAP));
            peak = Math.max(peak, liveMegabytes());
        }
        return new Cost(watched.join().steps(), timed.cpuSeconds(), peak - idle);
    }

    private static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getCollectionUsage() != null)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum()
                / 1e6;
    }
}
