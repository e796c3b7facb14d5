package dev.longshot.algorithms.importance.chains;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Laws, each with the share of paths that follow it. A path is weighted by the whole mixture, so a route that only one
 * law favours still gets a bounded weight.
 */
record LawMixture(List<RateLaw> laws, List<Double> shares) {
    BitSet goals() {
        BitSet goals = new BitSet();
        laws.forEach(law -> goals.set(law.goal()));
        return goals;
    }

    /**
     * Draws one path, and counts each severity that it newly reaches with the weight that it has by then.
     *
     * @param logScale is added to the logarithm of every weight counted
     * @param listener is told each transition
     * @return the logarithm of its weight, without that; minus infinity if it does not reach the event
     */
    <S> double countPath(
            StochasticProcess<S> process,
            Sojourn<S> sojourn,
            Simulator<S> simulator,
            double logScale,
            IntConsumer listener) {
        RateLaw followed = pick(simulator.noise().uniform());
        double[] logTerms = shares.stream().mapToDouble(Math::log).toArray();
        Particle<S> particle = sojourn.startPath(simulator);
        double peak = process.severity(particle.state());
        double logWeight = 0;
        simulator.countProgress(particle, logScale);
        while (particle.isRunning() && sojourn.begin(particle.state())) {
            Sojourn.Exit exit = sojourn.draw(followed, simulator.noise());
            if (exit.jump() == Sojourn.NO_JUMP) {
                break;
            }
            for (int i = 0; i < logTerms.length; i++) {
                logTerms[i] += sojourn.logRatio(laws.get(i), exit);
            }
            listener.accept(sojourn.leave(exit, particle, simulator));
            if (process.severity(particle.state()) > peak) {
                peak = process.severity(particle.state());
                logWeight = -Arrays.stream(logTerms).reduce(Vectors::logSum).orElseThrow();
                simulator.countProgress(particle, logWeight + logScale);
            }
        }
        boolean isHit = particle.hasReachedEvent();
        simulator.release(particle);
        return isHit ? logWeight : Double.NEGATIVE_INFINITY;
    }

    private RateLaw pick(double uniform) {
        double remainder = uniform;
        int index = 0;
        while (index < laws.size() - 1 && remainder >= shares.get(index)) {
            remainder -= shares.get(index++);
        }
        return laws.get(index);
    }
}
