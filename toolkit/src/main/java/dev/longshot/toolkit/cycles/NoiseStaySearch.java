package dev.longshot.toolkit.cycles;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;

/** The scouts of a process that lists no transitions. They are pushed by wider noise, so their probability is not known. */
final class NoiseStaySearch<S> extends StaySearch<S> {
    private static final double[] WIDENINGS = {1.5, 2, 3, 5, 8};
    private static final int MAX_ROUNDS = 600;

    /** Fewer failures than this, under one widening, say too little. */
    private static final int MIN_FAILURES = 3;

    private final int[] hits = new int[WIDENINGS.length];
    private final int[] failures = new int[WIDENINGS.length];

    NoiseStaySearch(Model<S> model, BurnIn<S> settled, long limit, Simulator<S> simulator) {
        super(model, settled, limit, simulator);
    }

    @Override
    void sendScouts() {
        long lastStep = simulator.steps() + 2 * budget();
        for (int i = 0; i < MAX_ROUNDS * WIDENINGS.length && simulator.steps() < lastStep; i++) {
            int widening = i % WIDENINGS.length;
            scout.moveTo(nextUsualState());
            failures[widening] += survives(() -> send(widening)) ? 0 : 1;
        }
        for (int widening = 0; widening < WIDENINGS.length; widening++) {
            if (failures[widening] >= MIN_FAILURES && failures[widening] > hits[widening]) {
                noteDoubt("Under wider noise, paths blew up or made the model fail more often than they reached the"
                        + " event. If they do so under its own noise too, the question has no answer. Check that the"
                        + " model is defined and stable in every state that it can reach.");
            }
        }
    }

    private void send(int widening) {
        Noise wide = new WidenedNoise(simulator.noise(), WIDENINGS[widening]);
        int length = 1 + simulator.noise().below((int) (settled.steps() / BurnIn.BATCHES));
        boolean hasMetEvent = false;
        for (int step = 0; step < length && !scout.hasFinished(); step++) {
            scout.step(wide);
            hasMetEvent |= scout.isAtEvent();
        }
        S begun = scout.copyOfState();
        Return back = comeBack(begun);
        hits[widening] += hasMetEvent || back.hasMetEvent() ? 1 : 0;
        noteStay(begun, (double) back.steps());
    }
}
