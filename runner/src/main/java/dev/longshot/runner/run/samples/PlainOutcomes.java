package dev.longshot.runner.run.samples;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.planning.RandomStream;
import dev.longshot.runner.planning.RunContext;
import java.util.ArrayList;
import java.util.List;

/** Draws outcomes of a static model under its usual law, to set beside those that reach the event. */
public final class PlainOutcomes {
    private static final int MIN_OUTCOMES = 32;
    private static final int MAX_OUTCOMES = 2000;
    private static final long MAX_NUMBERS = 1_000_000;
    private static final double SHARE_OF_RUN = 0.05;

    private PlainOutcomes() {}

    /** Draws few beside the steps of the run, since the model may be slow. */
    public static <S> List<SamplePath.Point> draw(RunContext<S> context, long stepsOfRun) {
        StochasticProcess<S> process = context.setup().model().process();
        Noise noise = new FreshNoise(RandomStream.SAMPLES.seed(context.seed(), 1));
        double wanted = Math.max(MIN_OUTCOMES, Math.min(MAX_OUTCOMES, SHARE_OF_RUN * stepsOfRun));
        return context.inPilot("", () -> {
            List<SamplePath.Point> outcomes = new ArrayList<>();
            S state = process.newState();
            long numbers = 0;
            while (outcomes.size() < wanted
                    && numbers < MAX_NUMBERS
                    && !context.control().isStopped()) {
                List<Double> draws = new ArrayList<>();
                process.start(state, noise);
                process.step(state, new InterceptedNoise(noise, draw -> {
                    draws.add(draw);
                    return draw;
                }));
                context.control().addSteps(1);
                outcomes.add(new SamplePath.Point(
                        1, process.severity(state), PathSampler.observe(process, state), draws, false));
                numbers += draws.size() + process.observables().size();
            }
            return outcomes;
        });
    }
}
