package dev.longshot.formula.sde;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;
import static dev.longshot.formula.state.StateFormulas.PATH_GOES_ON;

import dev.longshot.api.EventBranches;
import dev.longshot.api.Noise;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.dependence.GaussianCopula;
import dev.longshot.formula.state.BranchSeverities;
import dev.longshot.formula.state.CompiledProcess;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term.Variable;

/** Draws a Gaussian for each variable that has a diffusion, and runs the compiled step. */
final class SdeProcess extends CompiledProcess implements EventBranches<double[]> {
    private final int firstGaussian;
    private final int gaussianCount;
    private final GaussianCopula copula;
    private final Routine advance;
    private final BranchSeverities branches;

    SdeProcess(
            StateLayout layout,
            double[] start,
            Variable gaussians,
            GaussianCopula copula,
            Routine advance,
            BranchSeverities branches) {
        super(layout, start, layout.memory().size());
        this.firstGaussian = gaussians.slot();
        this.gaussianCount = gaussians.size();
        this.copula = copula;
        this.advance = advance;
        this.branches = branches;
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        if (gaussianCount == 1) {
            state[firstGaussian] = noise.gaussian();
        } else {
            noise.gaussians(state, firstGaussian, firstGaussian + gaussianCount);
        }
        return advance(state);
    }

    /** Takes a step on the independent Gaussians that the state holds. */
    boolean advance(double[] state) {
        if (gaussianCount > 1) {
            copula.correlate(state);
        }
        return advance.run(state, NO_CHOICE) == PATH_GOES_ON;
    }

    @Override
    public double[] branchSeverities(double[] state) {
        return branches.of(state);
    }
}
