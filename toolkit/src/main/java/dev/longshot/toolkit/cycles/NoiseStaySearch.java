package dev.longshot.toolkit.cycles;

import dev.longshot.api.InputException;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import java.util.Optional;

/** The scouts of a process that lists no transitions. They are pushed by wider and wider noise, so their probability is not known. */
final class NoiseStaySearch<S> extends StaySearch<S> {
    private static final double[] WIDENINGS = {1.5, 2, 3, 5, 8};
    private static final int SCOUTS_PER_WIDENING = 600;

    /** One scout in this many sets out from the start. */
    private static final int SCOUTS_PER_START = 8;

    /** Fewer hits or failures than this say too little of which is likelier. */
    private static final int ENOUGH = 5;

    private int hits;
    private int failures;

    NoiseStaySearch(Model<S> model, BurnIn<S> settled, long limit, Simulator<S> simulator) {
        super(model, settled, limit, simulator);
    }

    @Override
    void sendScouts() {
        for (double widening : WIDENINGS) {
            // Wider noise than the event needs says nothing of the model's own.
            boolean isJudged = hits >= ENOUGH || failures >= ENOUGH;
            try {
                sendAll(new WidenedNoise(simulator.noise(), widening));
            } catch (InputException doesNotReturn) {
                if (model.measure() != Measure.MEAN_TIME || hits < ENOUGH) {
                    throw doesNotReturn;
                }
                noteDoubt("A path that was pushed to " + NoAnswer.describe(model, scout.state()) + " did not come back."
                        + " That is less likely than the event, but if it lasts far longer than the mean time that is"
                        + " shown, the true one is longer too. To leave it out, make it part of the event.");
                return;
            }
            if (!isJudged && failures >= ENOUGH && failures > hits) {
                noteDoubt("Under wider noise, paths blew up or made the model fail more often than they reached the"
                        + " event. If they do so under its own noise too, the question has no answer. Check that the"
                        + " model is defined in every state that it can reach, as sqrt(max(x, 0)) is.");
            }
        }
    }

    @Override
    Optional<Pushed<S>> afterRareJump(S from) {
        OneRareDraw counted = new OneRareDraw(simulator.noise(), -1);
        scout.moveTo(from);
        if (scout.isAtEvent()) {
            return Optional.empty();
        }
        scout.step(counted);
        OneRareDraw rare = new OneRareDraw(simulator.noise(), simulator.noise().below(Math.max(1, counted.draws())));
        scout.moveTo(from);
        scout.step(rare);
        return Optional.of(new Pushed<>(scout.copyOfState(), rare.weight() * counted.draws(), false))
                .filter(pushed -> pushed.probability() > 0);
    }

    private void sendAll(Noise wide) {
        long lastStep = simulator.steps() + 2 * budget() / WIDENINGS.length;
        for (int i = 0; i < SCOUTS_PER_WIDENING && simulator.steps() < lastStep; i++) {
            if (i % SCOUTS_PER_START == 1) {
                survives(() -> {
                    scout.restart(wide);
                    pushAndRelease(wide);
                });
            } else {
                scout.moveTo(nextUsualState());
                failures += survives(() -> hits += pushAndRelease(wide) ? 1 : 0) ? 0 : 1;
            }
        }
    }

    /** Returns whether the scout has met the event. */
    private boolean pushAndRelease(Noise wide) {
        int length = 1 + simulator.noise().below((int) (settled.steps() / BurnIn.BATCHES));
        boolean hasMetEvent = false;
        for (int step = 0; step < length && !scout.hasFinished(); step++) {
            scout.step(wide);
            hasMetEvent |= scout.isAtEvent();
        }
        S begun = scout.copyOfState();
        Return back = comeBack(begun);
        noteStay(begun, (double) back.steps());
        return hasMetEvent || back.hasMetEvent();
    }
}
