package dev.longshot.algorithms.importance.paths;

import dev.longshot.api.StalledException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Sends out paths whose noise is inflated until some of them reach the event. They follow no slope, so they find routes and
 * hitting times that the severity does not point to, and the likelier ones more often.
 */
final class ScoutPaths<S> {
    private static final int HITS = 16;

    /** The scouts may take the steps of this many whole paths, and at least the second number. */
    private static final long PATHS = 16;

    private static final long MIN_STEPS = 200_000;
    private static final int MAX_SCOUTS = 400;

    /** This many more have noise with a long memory, if there is time for a route that is slower by the second factor. */
    private static final int SLOW_SCOUTS = 24;

    private static final int SLOWER = 3;

    /** The noise grows by the first factor after a miss and shrinks by the second after a hit, so about one in five hits. */
    private static final double AFTER_MISS = 1.03;

    private static final double AFTER_HIT = 1.12;
    private static final int MAX_BISECTIONS = 40;

    /** The search gives up if this share of the hits, and more than one, came by a jump of the severity. */
    private static final double MAX_JUMP_SHARE = 0.2;

    /** The last Gaussians of a path, and the time before the first of them. */
    @SuppressWarnings("ArrayRecordComponent") // They are large, and never changed.
    record Hit(int startTime, double[][] noise) {}

    private final Dynamics<S> dynamics;
    private final BasePath<S> base;
    private final PathOptimiser<S> optimiser;
    private final int lastTime;
    private final int length;
    private final List<Hit> hits = new ArrayList<>();
    private long steps;
    private int jumps;

    /** Takes the last hitting time that counts, and the steps that the known routes need. */
    ScoutPaths(Dynamics<S> dynamics, BasePath<S> base, PathOptimiser<S> optimiser, int lastTime, int length) {
        this.dynamics = dynamics;
        this.base = base;
        this.optimiser = optimiser;
        this.lastTime = lastTime;
        this.length = length;
    }

    /** Returns the hits, each with its noise lowered until it ends just short of the event. Takes the least action so far. */
    List<Hit> send(double action) {
        long budget = Math.max(MIN_STEPS, PATHS * lastTime);
        sendWhite(action, budget);
        if (lastTime > SLOWER * length) {
            sendSlow(action, steps + budget / 2);
        }
        if (jumps > Math.max(1, MAX_JUMP_SHARE * hits.size())) {
            throw new StalledException("Some paths reach the event by a jump of the severity, as a switch in the model"
                    + " can cause. No likeliest path describes them.");
        }
        return hits;
    }

    private void sendWhite(double action, long budget) {
        double inflation = Math.sqrt(Math.max(1, action / (2 + Math.log1p((double) lastTime / length))));
        for (int scout = 0; scout < MAX_SCOUTS && hits.size() < HITS && steps < budget; scout++) {
            inflation = follow(inflation, 0) ? Math.max(1, inflation / AFTER_HIT) : inflation * AFTER_MISS;
        }
    }

    /** A fast route has many more chances than a slow one, and would take most white scouts. A steady push hardly helps it. */
    private void sendSlow(double action, long budget) {
        for (int scout = 0; scout < SLOW_SCOUTS && steps < budget; scout++) {
            double memory = lastTime * Math.pow(SLOWER, 1 - 2 * dynamics.noise().uniform());
            follow(Math.sqrt(2 * action / Math.min(lastTime, memory)), Math.exp(-1 / memory));
        }
    }

    /** Follows one scout whose draws have this deviation and this correlation between steps, and says whether it hit. */
    private boolean follow(double deviation, double correlation) {
        S state = dynamics.start();
        Deque<double[]> recent = new ArrayDeque<>();
        Dynamics.Step last = Dynamics.Step.GOES_ON;
        double[] draws = new double[dynamics.gaussians()];
        for (int time = 1; time <= lastTime && last == Dynamics.Step.GOES_ON; time++) {
            double kept = time == 1 ? 0 : correlation;
            draws = draws.clone();
            dynamics.noise().mixGaussians(draws, 0, draws.length, kept, deviation * Math.sqrt(1 - kept * kept));
            recent.addLast(draws);
            if (recent.size() > dynamics.longestLinearisation()) {
                recent.removeFirst();
            }
            last = dynamics.step(state, draws);
            steps++;
            if (last != Dynamics.Step.FAILED
                    && dynamics.severity(state, Dynamics.WHOLE_EVENT) >= dynamics.threshold()) {
                int startTime = time - recent.size();
                return startTime < base.length()
                        && hits.add(lowered(shortened(new Hit(startTime, recent.toArray(double[][]::new)))));
            }
        }
        return false;
    }

    /** Drops the early noise that the hit does not need. Its route may be far slower than the known ones. */
    private Hit shortened(Hit hit) {
        int all = hit.noise().length;
        for (int kept = 2 * length; kept < all; kept *= 2) {
            Hit late = new Hit(hit.startTime() + all - kept, Arrays.copyOfRange(hit.noise(), all - kept, all));
            double severity = late.startTime() < base.length() ? severity(late, 1) : Double.NaN;
            if (severity >= dynamics.threshold() || optimiser.isNear(severity)) {
                return late;
            }
        }
        return hit;
    }

    /** Many severities are flat beyond the threshold, where a search could not begin. */
    private Hit lowered(Hit hit) {
        if (!(severity(hit, 1) >= dynamics.threshold())) {
            return hit;
        }
        double low = 0;
        double high = 1;
        double below = severity(hit, 0);
        for (int bisection = 0; bisection < MAX_BISECTIONS && !optimiser.isNear(below); bisection++) {
            double middle = (low + high) / 2;
            double severity = severity(hit, middle);
            if (severity >= dynamics.threshold()) {
                high = middle;
            } else {
                low = middle;
                below = severity;
            }
        }
        jumps += optimiser.isFar(below) ? 1 : 0;
        return new Hit(hit.startTime(), RandomStarts.scaled(hit.noise(), Double.isNaN(below) ? high : low));
    }

    private double severity(Hit hit, double factor) {
        double[][] noise = RandomStarts.scaled(hit.noise(), factor);
        return Rollout.of(
                        dynamics,
                        base.at(hit.startTime()),
                        noise.length,
                        Dynamics.WHOLE_EVENT,
                        (step, readings) -> noise[step])
                .severity();
    }
}
