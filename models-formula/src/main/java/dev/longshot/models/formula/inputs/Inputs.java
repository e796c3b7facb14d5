package dev.longshot.models.formula.inputs;

import dev.longshot.api.InputException;
import dev.longshot.api.Noise;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.language.Scope;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The random inputs of a static model. Each is an increasing function of one standard Gaussian, so that one kind of
 * shaking, and one copula, serve every distribution.
 */
public final class Inputs {
    public static final Parameter<Settings> INPUTS = Parameter.table(
            "inputs",
            "The random inputs, each a table with a `distribution`, its parameters, and a `size` if a vector");

    private static final int MOST_VALUES = 1_000_000;

    private final int from;
    private final int to;
    private final Marginal[] marginals;
    private final Copula copula;

    private record Marginal(int from, int to, DoubleUnaryOperator fromGaussian) {}

    /** Reads the inputs and their correlations, and declares them in the frame. */
    public Inputs(Settings model, Frame frame) {
        Settings tables = model.get(INPUTS);
        if (tables.asMap().isEmpty()) {
            throw model.invalid(INPUTS, "is empty. Add one, such as z = { distribution = \"normal\" }.");
        }
        from = frame.layout().size();
        Scope gaussians = new Scope();
        List<Marginal> transformed = new ArrayList<>();
        Map<Map<String, Object>, DoubleUnaryOperator> shared = new HashMap<>();
        for (String name : tables.asMap().keySet()) {
            Settings table = tables.get(Parameter.table(name, "An input"));
            Arguments arguments = new Arguments(table, frame.scope());
            Law law = Families.read(arguments);
            Read place = frame.declare(
                    table.path(), name, size(arguments, frame.layout().size() - from));
            gaussians.offer(name, place);
            if (!(law instanceof Laws.Normal normal && normal.mean() == 0 && normal.sd() == 1)) {
                DoubleUnaryOperator transform = shared.computeIfAbsent(table.asMap(), same -> law.fromGaussian());
                transformed.add(new Marginal(place.slot(), frame.layout().size(), transform));
            }
        }
        to = frame.layout().size();
        marginals = transformed.toArray(new Marginal[0]);
        copula = Copula.read(model, frame.scope(), gaussians, frame::nameOf);
    }

    /** Writes a fresh value of every input into the memory. */
    public void draw(double[] memory, Noise noise) {
        noise.gaussians(memory, from, to);
        copula.correlate(memory);
        transform(memory);
    }

    /** Writes the median of every input into a blank memory. */
    public void writeMedians(double[] memory) {
        transform(memory);
    }

    private void transform(double[] memory) {
        for (Marginal marginal : marginals) {
            DoubleUnaryOperator fromGaussian = marginal.fromGaussian();
            for (int slot = marginal.from(); slot < marginal.to(); slot++) {
                memory[slot] = fromGaussian.applyAsDouble(memory[slot]);
            }
        }
    }

    /** Returns the place of all the inputs, in their order. */
    public Read place() {
        return new Read(from, to - from);
    }

    private static int size(Arguments arguments, int valuesSoFar) {
        double size = arguments.has("size")
                ? arguments.where("size", "a whole number, at least 1", n -> n >= 1 && n == Math.rint(n))
                : Term.SCALAR;
        if (valuesSoFar + Math.max(1, size) > MOST_VALUES) {
            throw new InputException(
                    arguments.table().path() + ".size",
                    "the inputs may have at most " + MOST_VALUES + " values in all.");
        }
        return (int) size;
    }
}
