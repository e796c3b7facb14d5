package dev.longshot.algorithms.importance.chains;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.Particle;
import dev.longshot.api.Simulator;
import dev.longshot.api.StochasticProcess;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Laws, each with the share of paths that follow it. A path is weighted by the whole mixture, so a route that only one
 * law favours still gets a bounded weight.
 *
 * <p>Most excursions of a long-run measure are short, and the laws are fitted to those. A rare jump late in a long one
 * would get a huge weight. So some excursions follow the true rates for a while first, and that delay is mixed over too.
 */
record LawMixture(List<RateLaw> laws, List<Double> shares) {
    private static final double UNDELAYED_SHARE = 0.5;

    /** A delay outlasts n jumps with a probability that falls as n to minus this power. */
    private static final double TAIL_OF_DELAY = 0.3;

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
        boolean mayDelay = process instanceof MarkovChain.DrawnStart;
        boolean isDelayed = mayDelay;
        // The parts of the mixture's likelihood ratio: one for each law, and one for a delay that still lasts.
        double[] logTerms = shares.stream()
                .mapToDouble(share -> Math.log(mayDelay ? 0 : share))
                .toArray();
        double logDelayed = Math.log(mayDelay ? 1 : 0);
        Particle<S> particle = sojourn.startPath(simulator);
        double peak = process.severity(particle.state());
        double logWeight = 0;
        simulator.countProgress(particle, logScale);
        for (long jumps = 0; particle.isRunning() && sojourn.begin(particle.state()); jumps++) {
            if (mayDelay) {
                double endsDelay = jumps == 0 ? UNDELAYED_SHARE : TAIL_OF_DELAY / (double) jumps;
                isDelayed = isDelayed && simulator.noise().uniform() >= endsDelay;
                for (int i = 0; i < logTerms.length; i++) {
                    logTerms[i] = Vectors.logSum(logTerms[i], logDelayed + Math.log(endsDelay * shares.get(i)));
                }
                logDelayed += Math.log1p(-endsDelay);
            }
            Sojourn.Exit exit = isDelayed
                    ? sojourn.draw(followed, true, simulator.noise())
                    : sojourn.draw(followed, simulator.noise());
            if (exit.jump() == Sojourn.NO_JUMP) {
                break;
            }
            for (int i = 0; i < logTerms.length; i++) {
                logTerms[i] += sojourn.logRatio(laws.get(i), exit);
            }
            listener.accept(sojourn.leave(exit, particle, simulator));
            if (process.severity(particle.state()) > peak) {
                peak = process.severity(particle.state());
                logWeight = -Arrays.stream(logTerms).reduce(logDelayed, Vectors::logSum);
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
