package dev.longshot.formula;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.dependence.CorrelationMatrix;
import dev.longshot.formula.dependence.GaussianCopula;
import dev.longshot.formula.sde.SdeCompiler;
import dev.longshot.formula.sde.SdeEquation;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term.Variable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds stochastic differential equations, which are simulated by the Euler-Maruyama scheme. For a probability, give them a
 * stop or a horizon, so that every path ends.
 */
public final class SdeBuilder extends DynamicModelBuilder {
    private final double dt;

    /** By the position of the variable, which is also the order in which their Gaussians are drawn. */
    private final Map<Integer, SdeEquation> equations = new TreeMap<>();

    private GaussianCopula copula = GaussianCopula.INDEPENDENT;
    private boolean inHalfSteps;

    /** Takes the key to blame for an error in the model as a whole, and the positive time step. */
    public SdeBuilder(String key, double dt) {
        super(key);
        if (!(dt > 0)) {
            throw new IllegalArgumentException("a time step must be above 0, not " + dt);
        }
        this.dt = dt;
    }

    /**
     * Sets dX = drift dt + diffusion dW for a variable X. A variable with no equation keeps its start value.
     *
     * @param key the key to blame if the variable becomes NaN
     * @param diffusion null if the variable has no Brownian motion
     */
    public void equation(String key, Variable variable, Formula drift, @Nullable Formula diffusion) {
        requireUnbuilt();
        Formula scalarDiffusion = diffusion == null ? null : diffusion.requireScalar();
        equations.put(indexOf(variable), new SdeEquation(key, variable, drift.requireScalar(), scalarDiffusion));
    }

    /** Correlates the Brownian motions of variables. */
    public void correlate(CorrelationMatrix correlations) {
        requireUnbuilt();
        copula = correlations.toCopula(layout()::nameOf);
    }

    /** Makes each step two of half the length, as {@link Model#withTimeStep} asks. */
    public void takeHalfSteps() {
        requireUnbuilt();
        inHalfSteps = true;
    }

    @Override
    StochasticProcess<double[]> compile(StateFormulas formulas, List<Store> startValues, double horizon) {
        if (!hasStopOrHorizon() && !measure().isLongRun()) {
            throw new IllegalStateException("a model needs a stop or a horizon, so that every path ends");
        }
        return SdeCompiler.compile(formulas, startValues, equations.values(), copula, dt, horizon, halves());
    }

    private SdeCompiler.Halves halves() {
        if (!inHalfSteps) {
            return SdeCompiler.Halves.NONE;
        }
        return measure() == Measure.STEADY_STATE ? SdeCompiler.Halves.READ_AT_END : SdeCompiler.Halves.BOTH_READ;
    }
}
