package dev.longshot.runner.authoring.check.model;

import dev.longshot.api.NamedInputs;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.authoring.check.harness.CheckException;
import dev.longshot.runner.authoring.check.harness.CheckSeeds;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks {@link NamedInputs} by stepping the process on chosen draws. It is exact, and raises no false alarm.
 *
 * @param <S> the state of the process
 */
final class NamedInputsCheck<S> {
    /** Each input costs a few evaluations, so only this many are looked at, evenly spaced. */
    private static final int MAX_INPUTS = 24;

    /** Gaussians are chosen within this distance of 0, since a model may be undefined further out. */
    private static final double FARTHEST = 6;

    private static final double BESIDE_JUMP = 1e-6;
    private static final int MAX_JUMPS = 8;

    private final StochasticProcess<S> process;
    private final NamedInputs<S> inputs;
    private final CheckSeeds seeds;
    private final S state;

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    NamedInputsCheck(StochasticProcess<S> process, CheckSeeds seeds) {
        this.process = process;
        this.inputs = (NamedInputs<S>) process;
        this.seeds = seeds;
        this.state = process.newState();
    }

    /** Checks the names and the number of draws, and that an input's own Gaussian moves it if any one does. */
    String eachInputHasOneDraw() {
        List<String> names = inputs.inputNames();
        if (!process.isStatic()) {
            throw CheckException.failure("only a static process can name its inputs.");
        } else if (new HashSet<>(names).size() < names.size()) {
            throw CheckException.failure("two inputs have the same name.");
        }
        ChosenDraws draws = step(seeds.nextSeed(), -1, 0);
        if (draws.count() != names.size() || draws.usedGroups()) {
            throw CheckException.failure("it names " + names.size() + " inputs, and took " + draws.count()
                    + " draws outside any group" + (draws.usedGroups() ? ", and more in a group" : "") + ".");
        }
        for (int input : inputsToCheck()) {
            requireOwnDraw(input);
        }
        return names.size() + (names.size() == 1 ? " input" : " inputs");
    }

    String valuesChangeAtJumps() {
        int discrete = 0;
        for (int input : inputsToCheck()) {
            double[] jumps = inputs.jumps(input);
            if (!IntStream.range(1, jumps.length).allMatch(index -> jumps[index] >= jumps[index - 1])) {
                throw CheckException.failure("the jumps of " + name(input) + " are not in increasing order.");
            } else if (jumps.length > 0) {
                checkJumps(
                        input,
                        Arrays.stream(jumps)
                                .filter(jump -> Math.abs(jump) < FARTHEST)
                                .toArray());
                discrete++;
            }
        }
        return discrete + " of the inputs checked are discrete";
    }

    /**
     * Checks that a restated gradient is finite, and unchanged if no draw moves another input. That is asked only of
     * continuous inputs, since a discrete one can depend on a draw without showing it.
     */
    String gradientIsRight() {
        int count = inputs.inputNames().size();
        boolean areIndependent = Arrays.stream(inputsToCheck()).allMatch(this::movesNoOtherInput);
        for (int input : inputsToCheck()) {
            double[] unit = new double[count];
            unit[input] = 1;
            double[] restated = inputs.inputGradient(unit.clone());
            if (restated.length != count || !Arrays.stream(restated).allMatch(Double::isFinite)) {
                throw CheckException.failure("inputGradient must return a finite number for each input.");
            } else if (areIndependent && count <= MAX_INPUTS && isContinuous(input) && !Arrays.equals(restated, unit)) {
                throw CheckException.failure(
                        "the inputs are independent, but inputGradient changed the gradient in " + name(input) + ".");
            }
        }
        return areIndependent ? "the inputs are independent" : "the inputs depend on each other";
    }

    /** An input that ignores its own draw while another input follows it is out of order. */
    private void requireOwnDraw(int input) {
        long seed = seeds.nextSeed();
        double[] low = valuesWith(seed, input, -2);
        double[] high = valuesWith(seed, input, 2);
        boolean mayStay = inputs.jumps(input).length > 0 || low[input] == Math.rint(low[input]);
        if (low[input] == high[input] && !mayStay && !Arrays.equals(low, high)) {
            throw CheckException.failure("draw " + (input + 1) + " moves other inputs, and not " + name(input)
                    + ". Name the inputs in the order of their draws.");
        }
    }

    /** The value must be the same at both ends of each cell, whatever the other draws, and differ across each jump. */
    private void checkJumps(int input, double[] jumps) {
        double before = valuesWith(
                seeds.nextSeed(), input, jumps.length == 0 ? -FARTHEST : Math.max(-FARTHEST, jumps[0] - 3))[input];
        for (int index = 0; index < Math.min(jumps.length, MAX_JUMPS); index++) {
            double below = valuesWith(seeds.nextSeed(), input, jumps[index] - BESIDE_JUMP)[input];
            double above = valuesWith(seeds.nextSeed(), input, jumps[index] + BESIDE_JUMP)[input];
            boolean isApart = index == 0 || jumps[index] - jumps[index - 1] > 2 * BESIDE_JUMP;
            if (below == above || (isApart && below != before)) {
                throw CheckException.failure(name(input) + " should change at the Gaussian " + jumps[index]
                        + " and not before, but went from " + before + " to " + below + " and then " + above + ".");
            }
            before = above;
        }
    }

    private boolean movesNoOtherInput(int input) {
        long seed = seeds.nextSeed();
        double[] low = valuesWith(seed, input, -2);
        double[] high = valuesWith(seed, input, 2);
        low[input] = high[input];
        return Arrays.equals(low, high);
    }

    private boolean isContinuous(int input) {
        double value = valuesWith(seeds.nextSeed(), -1, 0)[input];
        return value != Math.rint(value);
    }

    private int[] inputsToCheck() {
        int count = inputs.inputNames().size();
        int checked = Math.min(count, MAX_INPUTS);
        return IntStream.range(0, checked)
                .map(index -> (int) ((long) index * count / checked))
                .toArray();
    }

    private double[] valuesWith(long seed, int draw, double gaussian) {
        try {
            step(seed, draw, gaussian);
        } catch (RuntimeException failure) {
            throw CheckException.skip(
                    "the model fails with draw " + (draw + 1) + " at " + gaussian + ": " + failure.getMessage());
        }
        return IntStream.range(0, inputs.inputNames().size())
                .mapToDouble(input -> inputs.inputValue(state, input))
                .toArray();
    }

    private ChosenDraws step(long seed, int draw, double gaussian) {
        ChosenDraws noise = new ChosenDraws(seed, draw, gaussian);
        process.start(state, noise);
        process.step(state, noise);
        return noise;
    }

    private String name(int input) {
        return "'" + inputs.inputNames().get(input) + "'";
    }
}
