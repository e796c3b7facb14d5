package dev.longshot.models.formula.sde;

import dev.longshot.api.Noise;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.inputs.Copula;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.state.CompiledProcess;
import dev.longshot.models.formula.state.Frame;

/** Draws a Gaussian for each noisy variable, and runs the compiled step. */
final class Diffusion extends CompiledProcess {
    private final int firstGaussian;
    private final int gaussians;
    private final Copula copula;
    private final Routine advance;

    Diffusion(Frame frame, double[] start, Read gaussians, Copula copula, Routine advance) {
        super(frame, start, frame.layout().size());
        this.firstGaussian = gaussians.slot();
        this.gaussians = gaussians.size();
        this.copula = copula;
        this.advance = advance;
    }

    @Override
    public boolean step(double[] state, Noise noise) {
        if (gaussians == 1) {
            state[firstGaussian] = noise.gaussian();
        } else {
            noise.gaussians(state, firstGaussian, firstGaussian + gaussians);
            copula.correlate(state);
        }
        return advance.run(state, 0) == 0;
    }
}
