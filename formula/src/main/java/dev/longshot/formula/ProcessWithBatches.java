package dev.longshot.formula;

import dev.longshot.api.BatchedProcess;
import dev.longshot.api.Noise;
import dev.longshot.formula.inputs.RandomInputs;
import dev.longshot.formula.inputs.StaticProcess;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A static process whose event is stated in what a {@link BatchFunction} makes of the inputs. */
final class ProcessWithBatches extends StaticProcess implements BatchedProcess, AutoCloseable {
    private final BatchFunction function;
    private final int[] argumentSlots;
    private final int firstOutput;

    @SuppressWarnings(
            "ThreadLocalUsage") // What a thread expects belongs to one model, and is dropped once it is used up.
    private final ThreadLocal<Lookahead> lookahead = new ThreadLocal<>();

    ProcessWithBatches(StateFormulas formulas, RandomInputs inputs, BatchFunction function, int[] argumentSlots) {
        super(formulas, inputs);
        this.function = function;
        this.argumentSlots = argumentSlots;
        this.firstOutput = StateLayout.FIRST_VARIABLE + inputNames().size();
    }

    @Override
    public void expect(int count, Supplier<Noise> outcomes) {
        double[] scratch = newState();
        lookahead.set(new Lookahead(function, count, argumentSlots.length, () -> {
            Noise noise = outcomes.get();
            start(scratch, noise);
            return drawInputs(scratch, noise);
        }));
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        double[] inputs = drawInputs(state, noise);
        double[] outputs = expectedReply(inputs)
                .orElseGet(() -> function.callAll(List.of(inputs)).get(0))
                .outputs();
        System.arraycopy(outputs, 0, state, firstOutput, outputs.length);
        refresh(state);
        return false;
    }

    @Override
    public void close() {
        function.close();
    }

    private double[] drawInputs(double[] state, Noise noise) {
        draw(state, noise);
        return Arrays.stream(argumentSlots).mapToDouble(slot -> state[slot]).toArray();
    }

    private Optional<BatchFunction.Reply> expectedReply(double[] inputs) {
        Lookahead expected = lookahead.get();
        if (expected == null || expected.isOver()) {
            lookahead.remove();
            return Optional.empty();
        }
        return expected.next(inputs);
    }
}
