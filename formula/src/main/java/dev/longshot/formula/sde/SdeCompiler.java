package dev.longshot.formula.sde;

import static dev.longshot.formula.term.Terms.apply;

import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.dependence.GaussianCopula;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.EvaluationException;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Checked;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Compiles a step of the Euler-Maruyama scheme: X becomes X + diffusion sqrt(h) Z + drift h, where h is the length of
 * the step and Z is a standard Gaussian. All variables move at once, from the old state.
 */
public final class SdeCompiler {
    /** Whether a step is two of half the length, and after which of them the severity is read. */
    public enum Halves {
        NONE,
        BOTH_READ,
        READ_AT_END
    }

    private SdeCompiler() {}

    /**
     * Compiles the process.
     *
     * @param copula knows each Gaussian by the slot of its variable
     * @param horizon infinite if there is none
     */
    public static StochasticProcess<double[]> compile(
            StateFormulas formulas,
            List<Store> startValues,
            Collection<SdeEquation> equations,
            GaussianCopula copula,
            double dt,
            double horizon,
            Halves halves) {
        boolean inHalfSteps = halves != Halves.NONE;
        StateLayout layout = formulas.layout();
        TimeGrid grid = new TimeGrid(inHalfSteps ? dt / 2 : dt, horizon, layout.clock(), layout.memory());
        double[] start = formulas.initialState(startValues);

        int firstGaussian = layout.memory().size();
        Map<Integer, Integer> gaussianSlots = new HashMap<>();
        List<Store> updates = new ArrayList<>();
        for (SdeEquation equation : equations) {
            // The noise is added before the drift, since the processor has it ready much sooner.
            Term next = equation.variable();
            if (equation.diffusion() != null) {
                Variable gaussian = layout.memory().allocate(Term.SCALAR);
                gaussianSlots.put(equation.variable().slot(), gaussian.slot());
                next = apply(Operation.ADD, next, noiseTerm(layout.checked(equation.diffusion()), grid, gaussian));
            }
            next = apply(Operation.ADD, next, driftTerm(layout.checked(equation.drift()), grid));
            updates.add(new Store(equation.variable(), checkedForOverflow(next, equation.key(), layout)));
        }
        boolean updatesReadClock =
                TermGraph.dependOn(updates.stream().map(Store::value).toList(), layout.clock());
        if (Double.isFinite(horizon) || updatesReadClock || formulas.dependOnClock()) {
            layout.makeClockObservable();
            updates.addAll(grid.advanceClock());
        }

        Term ends = apply(Operation.OR, formulas.stop(), grid.isAtHorizon());
        Routine advance =
                formulas.refresh(formulas.newRoutine().update(updates)).compile(List.of(ends));
        GaussianCopula onGaussians = copula.withSlots(slot ->
                Objects.requireNonNull(gaussianSlots.get(slot), "only a variable with a diffusion can be correlated"));
        Variable gaussians = new Variable(firstGaussian, gaussianSlots.size());
        SdeProcess process = new SdeProcess(layout, start, gaussians, onGaussians, advance, formulas.cutSets());
        return inHalfSteps
                ? new HalfStepPairs(layout, start, gaussians, process, formulas.threshold(), halves == Halves.BOTH_READ)
                : process;
    }

    private static Term noiseTerm(Term diffusion, TimeGrid grid, Variable gaussian) {
        Term sd = apply(Operation.MULTIPLY, diffusion, apply(Operation.SQRT, grid.stepLength()));
        return apply(Operation.MULTIPLY, sd, gaussian);
    }

    private static Term driftTerm(Term drift, TimeGrid grid) {
        return apply(Operation.MULTIPLY, drift, grid.stepLength());
    }

    private static Term checkedForOverflow(Term next, String key, StateLayout layout) {
        return new Checked(
                next,
                (state, unused) -> new EvaluationException(key + " is not a number (NaN) after a step from "
                        + layout.describe(state) + ". The scheme has overflowed: try a smaller dt."));
    }
}
