package dev.longshot.benchmarks;

/** Measures {@code auto} on the steady states and mean times in {@code benchmarks/long-run}. See {@link AccuracyTable#print}. */
public final class LongRunStudy {
    private LongRunStudy() {}

    public static void main(String[] arguments) {
        System.exit(AccuracyTable.print("long-run", "auto", arguments) ? 0 : 1);
    }
}
