package dev.longshot.runner.config;

import dev.longshot.api.InputException;
import dev.longshot.runner.config.format.Toml;

/** Asks for the value of a setting, between two limits, at which the answer of an experiment is the target.
 *
 * @param isWhole whether only whole numbers may be tried
 */
public record TargetQuestion(String key, double low, double high, boolean isWhole, double target) {
    public TargetQuestion {
        key = SweepAxis.variableKey(key);
        if (key.startsWith(ExperimentTables.RUN + ".")) {
            throw new InputException(key, "does not change what is estimated, so it cannot be solved for.");
        } else if (!(low < high && Double.isFinite(high - low))) {
            throw new InputException(key, "must be solved for between a low number and a higher one.");
        } else if (isWhole && !areWhole(low, high)) {
            throw new InputException(key, "needs whole limits, to be solved for in whole numbers.");
        } else if (!(target > 0 && Double.isFinite(target))) {
            throw new InputException("target", "must be a finite number of at least 1e-323.");
        }
    }

    public boolean hasWholeLimits() {
        return areWhole(low, high);
    }

    private static boolean areWhole(double low, double high) {
        return low == Math.rint(low) && high == Math.rint(high);
    }

    /** Reads what follows {@code --solve}. */
    public static TargetQuestion parse(String typed, double target) {
        String[] sides = typed.split("=", 2);
        String[] limits = sides[sides.length - 1].split(":", -1);
        boolean isWhole = limits.length == 3 && limits[2].strip().equals("whole");
        if (sides.length == 2
                && (limits.length == 2 || isWhole)
                && Toml.value(limits[0].strip()) instanceof Number low
                && Toml.value(limits[1].strip()) instanceof Number high) {
            return new TargetQuestion(sides[0], low.doubleValue(), high.doubleValue(), isWhole, target);
        }
        throw new InputException(
                "--solve " + typed,
                "must be written KEY=LOW:HIGH or KEY=LOW:HIGH:whole, as in model.threshold=10:100.");
    }
}
