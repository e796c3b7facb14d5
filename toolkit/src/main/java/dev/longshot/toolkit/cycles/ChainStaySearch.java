package dev.longshot.toolkit.cycles;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The scouts of a chain. Their jumps are forced, so a stay counts only if it is likely enough to matter. For a steady state
 * they set out a second time from the event, since the rest of an outage is sampled plainly too.
 */
final class ChainStaySearch<S> extends StaySearch<S> {
    private static final int RANDOM_SCOUTS = 3000;

    /** A stay matters if such stays take about this share of all time. */
    private static final double MATERIAL_SHARE = 1e-3;

    /** A turn that an outage takes less often than this may never be sampled. It matters if it adds the next share. */
    private static final double RARE_TURN = 1e-3;

    private static final double MATERIAL_SHARE_OF_OUTAGE = 0.05;
    private static final int USUAL_OUTAGES = 16;

    private final ForcedPaths<S> forced;
    private final boolean weighsOutages;
    private final double timeOfStep;

    /** The likeliest way into the event so far. */
    private @Nullable Pushed<S> entrance;

    ChainStaySearch(Model<S> model, BurnIn<S> settled, long limit, Simulator<S> simulator) {
        super(model, settled, limit, simulator);
        this.forced = new ForcedPaths<>(model, settled.readings(), simulator);
        this.weighsOutages = !settled.isEventCommon();
        this.timeOfStep = meanTimeOfStep(settled.settledPath(), settled.steps());
    }

    @Override
    void sendScouts() {
        S start = MarkovChain.of(model).start();
        if (!set.contains(start)) {
            // A steady state forgets how long the way from the start took, as long as it ends.
            sendFrom(
                    () -> start, model.measure() == Measure.MEAN_TIME ? this::weighStay : end -> comeBack(end.state()));
        }
        sendFrom(this::nextUsualState, this::weighStay);
        if (weighsOutages && model.measure() == Measure.STEADY_STATE && entrance != null) {
            S atEvent = entrance.state();
            double time = 0;
            for (int i = 0; i < USUAL_OUTAGES; i++) {
                time += comeBack(atEvent).timeAfterEvent();
            }
            double usualOutage = time / USUAL_OUTAGES;
            sendFrom(() -> atEvent, end -> weighOutage(end, usualOutage));
        }
    }

    @Override
    Optional<Pushed<S>> afterRareJump(S from) {
        return forced.oneRareJump(from);
    }

    private void sendFrom(Supplier<S> origin, Consumer<Pushed<S>> weigher) {
        long last = work() + budget();
        for (int i = 0; i < RANDOM_SCOUTS && work() < last; i++) {
            weigher.accept(forced.atRandom(origin.get()));
        }
        long lastOfDirected = work() + 2 * budget();
        for (int i = 0; i < 2 * settled.readings().count() && work() < lastOfDirected; i++) {
            int reading = i / 2;
            int sign = i % 2 == 0 ? 1 : -1;
            survives(() -> forced.along(origin.get(), reading, sign, () -> work() < lastOfDirected, weigher));
        }
    }

    private long work() {
        return simulator.steps() + forced.lookaheads();
    }

    /** What follows the event is left out where the estimator weighs it. */
    private void weighStay(Pushed<S> end) {
        if (model.process().severity(end.state()) >= model.threshold()
                && (entrance == null || end.probability() > entrance.probability())) {
            entrance = end;
        }
        Return back = comeBack(end.state());
        double time = back.timeBeforeEvent() + back.timeAfterEvent();
        if (weighsOutages) {
            time = end.hasMetEvent() ? 0 : back.timeBeforeEvent();
        }
        if (isLong(time) && end.probability() * time > MATERIAL_SHARE * timeOfStep) {
            noteStay(end.state(), Math.max((double) back.steps(), 1 / end.probability()));
        }
    }

    private void weighOutage(Pushed<S> end, double usualOutage) {
        double time = comeBack(end.state()).timeAfterEvent();
        if (end.probability() < RARE_TURN
                && isLong(time)
                && end.probability() * time > MATERIAL_SHARE_OF_OUTAGE * usualOutage) {
            noteDoubt("The event can last very long, and does so too seldom for plain paths to show it. So the truth"
                    + " may lie above the interval. One such stay began in " + NoAnswer.describe(model, end.state())
                    + ". Estimate the share of such states in a run of its own, and add it.");
        }
    }

    private boolean isLong(double time) {
        return time > timeOfStep * (double) settled.steps() / BurnIn.BATCHES;
    }

    private static double meanTimeOfStep(PlainPath<?> path, long steps) {
        double time = 0;
        for (long step = 0; step < steps; step++) {
            time += path.hasFinished() ? 0 : path.timedStep();
            if (path.hasFinished()) {
                path.restart();
            }
        }
        return time / (double) steps;
    }
}
