package dev.longshot.toolkit.cycles;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for what plain paths would miss: a second well, a closed class, or a state that is rare but lasts very long. Each
 * scout is a usual path that is pushed away, and then left to come back under the model's own law. A chain is pushed by
 * jumps that are chosen whatever their rates, and any other process by wider noise.
 */
final class StaySearch<S> {
    private static final int CHAIN_SCOUTS = 3000;
    private static final int MAX_FORCED_JUMPS = 32;
    private static final double[] WIDENINGS = {1.5, 2, 3, 5, 8};
    private static final int SCOUTS_PER_WIDENING = 12;

    /** No further scout leaves after this many steps, and this many times the burn-in. */
    private static final long STEPS = 1_000_000;

    private static final int BURN_INS = 16;

    /** A stay in a chain matters if such stays take about this share of all time. */
    private static final double MATERIAL_SHARE = 1e-3;

    /** A burn-in must be this many times as long as a stay, and as the wait for one if that is known. */
    private static final int MARGIN = 2;

    /**
     * A long stay away from the usual states.
     *
     * @param burnIn the steps with which the pilot would see enough of such stays
     * @param state describes where it began
     */
    record Stay(double burnIn, String state) {}

    /** The steps and the time that a scout took to come back. The time leaves out all that follows the event. */
    private record Return(long steps, double time) {}

    private final Model<S> model;
    private final long burnIn;
    private final long limit;
    private final Simulator<S> simulator;
    private final Noise noise;
    private final RecurrentSet<S> set;
    private final boolean weighsOutages;
    private final PlainPath<S> usual;
    private final PlainPath<S> scout;
    private final List<Stay> stays = new ArrayList<>();

    /** Takes the most steps that a scout may stay away. */
    StaySearch(Model<S> model, BurnIn<S> settled, long limit, Simulator<S> simulator) {
        this.model = model;
        this.burnIn = settled.steps();
        this.limit = limit;
        this.simulator = simulator;
        this.noise = simulator.noise();
        this.set = settled.recurrentSet();
        this.weighsOutages = !settled.isEventCommon();
        this.usual = settled.settledPath();
        this.scout = new PlainPath<>(model, simulator);
    }

    /**
     * Returns the stay that needs the longest burn-in, if any needs a longer one.
     *
     * @throws InputException if a scout does not come back
     */
    Optional<Stay> run() {
        long lastStep = simulator.steps() + STEPS + BURN_INS * burnIn;
        if (MarkovChain.isChain(model)) {
            double timeOfStep = meanTimeOfStep();
            for (int i = 0; i < CHAIN_SCOUTS && simulator.steps() < lastStep; i++) {
                forceJumps(MarkovChain.of(model), timeOfStep);
            }
        } else {
            for (int i = 0; i < SCOUTS_PER_WIDENING * WIDENINGS.length && simulator.steps() < lastStep; i++) {
                widenNoise(WIDENINGS[i % WIDENINGS.length]);
            }
        }
        return stays.stream().filter(stay -> stay.burnIn() > burnIn).max(Comparator.comparingDouble(Stay::burnIn));
    }

    private double meanTimeOfStep() {
        double time = 0;
        for (long step = 0; step < burnIn; step++) {
            time += usual.hasFinished() ? 0 : usual.timedStep();
            if (usual.hasFinished()) {
                usual.restart();
            }
        }
        return time / (double) burnIn;
    }

    /** The probability of the forced jumps tells how often a step begins such a stay. */
    private void forceJumps(MarkovChain<S> chain, double timeOfStep) {
        setOut();
        double[] rates = new double[chain.transitionCount()];
        double probability = 1;
        int jumps = (int) Math.pow(MAX_FORCED_JUMPS + 1, noise.uniform() * noise.uniform());
        boolean hasMetEvent = false;
        for (int jump = 0; jump < jumps && !scout.hasFinished(); jump++) {
            hasMetEvent |= scout.isAtEvent();
            double total = chain.rates(scout.state(), rates);
            int[] enabled =
                    IntStream.range(0, rates.length).filter(i -> rates[i] > 0).toArray();
            if (enabled.length == 0) {
                throw NoAnswer.pathEnds(model, scout.state());
            }
            int transition = enabled[noise.below(enabled.length)];
            probability *= rates[transition] / total;
            scout.jump(chain.transitions(), transition);
        }
        S begun = scout.copyOfState();
        Return back = comeBack(hasMetEvent);
        boolean isLong = back.time() > timeOfStep * (double) burnIn / BurnIn.BATCHES;
        if (isLong && probability * back.time() > MATERIAL_SHARE * timeOfStep) {
            stays.add(new Stay(
                    MARGIN * Math.max((double) back.steps(), 1 / probability), NoAnswer.describe(model, begun)));
        }
    }

    private void widenNoise(double factor) {
        setOut();
        Noise wide = new WidenedNoise(noise, factor);
        try {
            for (int steps = 1 + noise.below((int) (burnIn / BurnIn.BATCHES));
                    steps > 0 && !scout.hasFinished();
                    steps--) {
                scout.step(wide);
            }
            S begun = scout.copyOfState();
            stays.add(new Stay((double) MARGIN * comeBack(false).steps(), NoAnswer.describe(model, begun)));
        } catch (InputException noAnswer) {
            throw noAnswer;
        } catch (RuntimeException undefinedSoFarOut) {
            // This throws again if the run was stopped.
            simulator.countSteps(1);
        }
    }

    /** Puts the scout where the usual path is a few steps later. */
    private void setOut() {
        for (int steps = 1 + noise.below(MAX_FORCED_JUMPS); steps > 0; steps--) {
            usual.stepOrRestart();
        }
        scout.moveTo(usual.state());
    }

    private Return comeBack(boolean hasMetEvent) {
        long steps = 0;
        double time = 0;
        boolean isWeighedElsewhere = weighsOutages && hasMetEvent;
        while (!scout.hasFinished() && !set.contains(scout.state())) {
            scout.requireWithin(steps++, limit);
            isWeighedElsewhere |= weighsOutages && scout.isAtEvent();
            double duration = scout.timedStep();
            time += isWeighedElsewhere ? 0 : duration;
        }
        return new Return(steps, time);
    }
}
