package dev.longshot.benchmarks;

/** Measures {@code importance-sampling} on the equations in {@code benchmarks/diffusions}. See {@link AccuracyTable#print}. */
public final class DiffusionStudy {
    private DiffusionStudy() {}

    public static void main(String[] arguments) {
        System.exit(AccuracyTable.print("diffusions", "importance-sampling", arguments) ? 0 : 1);
    }
}
