package dev.longshot.models.formula.chain;

import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.state.Frame;
import java.util.function.DoubleConsumer;

/**
 * The race under a chain's change of measure. Rare transitions become likelier, which splitting cannot achieve for a
 * single jump, and those that would stop the path short of the event become rare.
 */
final class Tilt {
    /** No transition counts for less than this part of the mean rate. */
    private static final double LEAST_OF_MEAN = 0.3;

    /** What is left of the rate of a transition that stops the path. */
    private static final double DOOMED = 0.02;

    /** Looking ahead costs a jump for each transition, which only a small chain repays. */
    private static final int MOST_TRIED = 16;

    private final Race race;
    private final Routine jump;
    private final int count;
    private final int kept;
    private final double threshold;
    private final ThreadLocal<double[][]> scratch;

    /** Takes the number of transitions, and the length of the part of a state that a jump can change. */
    Tilt(Race race, Routine jump, int count, int kept, double threshold) {
        this.race = race;
        this.jump = jump;
        this.count = count;
        this.kept = kept;
        this.threshold = threshold;
        this.scratch =
                ThreadLocal.withInitial(() -> new double[][] {new double[count], new double[count], new double[kept]});
    }

    /** Does what {@link Race#winner} does, and gives the logarithm of the likelihood ratio. */
    int winner(double[] state, double uniform, DoubleConsumer logRatio) {
        double[][] arrays = scratch.get();
        double[] rates = arrays[0];
        double[] sums = arrays[1];
        double total = race.rates(state, rates);
        if (total == 0) {
            return Race.NONE;
        }
        int enabled = 0;
        for (double rate : rates) {
            enabled += rate > 0 ? 1 : 0;
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            if (rates[i] > 0) {
                double share = Math.max(rates[i] / total, LEAST_OF_MEAN / enabled);
                sum += count <= MOST_TRIED && isDoomed(state, i, arrays[2]) ? DOOMED * share : share;
            }
            sums[i] = sum;
        }
        int winner = Race.search(sums, 0, count, uniform);
        double chance = (sums[winner] - (winner == 0 ? 0 : sums[winner - 1])) / sum;
        logRatio.accept(Math.log(rates[winner] / total / chance));
        return winner;
    }

    private boolean isDoomed(double[] state, int transition, double[] saved) {
        System.arraycopy(state, 0, saved, 0, kept);
        boolean isDoomed = jump.run(state, transition) != 0 && state[Frame.SEVERITY] < threshold;
        System.arraycopy(saved, 0, state, 0, kept);
        return isDoomed;
    }
}
