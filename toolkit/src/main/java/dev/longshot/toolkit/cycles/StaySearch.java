package dev.longshot.toolkit.cycles;

import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Looks for what plain paths would miss: a second well, a closed class, a state that is rare but lasts very long, or a rare jump. Each
 * scout is a usual path that is pushed away, and then left to come back under the model's own law. It follows no paper.
 */
abstract sealed class StaySearch<S> permits ChainStaySearch, NoiseStaySearch {
    /** No further scout of one kind leaves after this many steps, and this many times the burn-in. */
    private static final long STEPS = 500_000;

    private static final int BURN_INS = 8;

    private static final int RARE_JUMPS = 3000;

    /** The usual path takes up to this many steps between two scouts. */
    private static final int MAX_GAP = 32;

    /** A burn-in must be this many times as long as a stay, and as the wait for one if that is known. */
    private static final int MARGIN = 2;

    /**
     * What the scouts have found.
     *
     * @param burnIn the steps with which the pilot sees enough of every stay that it can
     * @param doubt tells of one that it cannot
     * @param byRareJump how likely a step is to be a rare jump that leads to the event; 0 if none was found
     */
    record Findings(long burnIn, Optional<String> doubt, double byRareJump) {}

    /** The way back of a scout: its steps, its time before it met the event, and its time from then on. */
    record Return(long steps, double timeBeforeEvent, double timeAfterEvent, boolean hasMetEvent) {}

    final Model<S> model;
    final BurnIn<S> settled;
    final Simulator<S> simulator;
    final PlainPath<S> scout;
    final RecurrentSet<S> set;

    private final long limit;
    private long neededBurnIn;
    private Optional<String> doubt = Optional.empty();

    StaySearch(Model<S> model, BurnIn<S> settled, long limit, Simulator<S> simulator) {
        this.model = model;
        this.settled = settled;
        this.simulator = simulator;
        this.scout = new PlainPath<>(model, simulator);
        this.limit = limit;
        this.set = settled.recurrentSet();
    }

    /**
     * Takes the most steps that a scout may stay away.
     *
     * @throws InputException if a scout does not come back
     */
    static <S> Findings run(Model<S> model, BurnIn<S> settled, long limit, Simulator<S> simulator) {
        StaySearch<S> search = MarkovChain.isChain(model)
                ? new ChainStaySearch<>(model, settled, limit, simulator)
                : new NoiseStaySearch<>(model, settled, limit, simulator);
        search.sendScouts();
        return new Findings(search.neededBurnIn, search.doubt, search.byRareJump());
    }

    abstract void sendScouts();

    /** Takes one rare jump from a state, if it has any. Its probability is scaled to stand for them all. */
    abstract Optional<Pushed<S>> afterRareJump(S from);

    /** Many plain paths find one dangerous jump among many. Fewer splittings find a jump after which the event is still rare. */
    private double byRareJump() {
        if (settled.isEventCommon()) {
            return 0;
        }
        double plainly = overRareJumps(
                simulator.steps() + budget(), state -> comeBack(state).hasMetEvent() ? 1 : 0);
        long lastStep = simulator.steps() + 2 * budget();
        RareJumpSplitting<S> splitting = new RareJumpSplitting<>(scout, settled.readings(), set, simulator);
        return Math.max(plainly, overRareJumps(lastStep, state -> splitting.probabilityFrom(state, lastStep)));
    }

    /** Returns how likely a step is to be a rare jump, times the mean of a function of where it leads. */
    private double overRareJumps(long lastStep, ToDoubleFunction<S> afterwards) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (int i = 0; i < RARE_JUMPS && simulator.steps() < lastStep; i++) {
            S from = nextUsualState();
            survives(() -> values.accept(afterRareJump(from)
                    .map(pushed -> pushed.probability() * afterwards.applyAsDouble(pushed.state()))
                    .orElse(0.0)));
        }
        return values.getAverage();
    }

    /** Returns the steps that the scouts of one kind may take. */
    final long budget() {
        return STEPS + BURN_INS * settled.steps();
    }

    /** Returns where the usual path is a few steps later. */
    final S nextUsualState() {
        for (int steps = 1 + simulator.noise().below(MAX_GAP); steps > 0; steps--) {
            settled.settledPath().stepOrRestart();
        }
        return settled.settledPath().state();
    }

    final Return comeBack(S from) {
        scout.moveTo(from);
        long steps = 0;
        double before = 0;
        double after = 0;
        boolean hasMetEvent = scout.isAtEvent();
        while (!scout.hasFinished() && !set.contains(scout.state())) {
            scout.requireWithin(steps++, limit);
            double duration = scout.timedStep();
            before += hasMetEvent ? 0 : duration;
            after += hasMetEvent ? duration : 0;
            hasMetEvent |= scout.isAtEvent();
        }
        return new Return(steps, before, after, hasMetEvent);
    }

    /** Notes a stay that lasts this many steps, or comes once in so many. */
    final void noteStay(S begun, double steps) {
        if (MARGIN * steps <= BurnIn.MAX_STEPS) {
            neededBurnIn = Math.max(neededBurnIn, (long) (MARGIN * steps));
        } else {
            noteDoubt("A path can stay away from the usual states for very long, and does so too seldom for the pilot"
                    + " to see how much of the time that takes. So the truth may lie outside the interval, on either"
                    + " side. One such stay began in " + NoAnswer.describe(model, begun) + ".");
        }
    }

    /** Keeps the first. */
    final void noteDoubt(String text) {
        doubt = doubt.or(() -> Optional.of(text));
    }

    /** Runs a scout, and returns false if the model has failed, as it may in a state that is so unlikely. */
    final boolean survives(Runnable scouting) {
        try {
            scouting.run();
            return true;
        } catch (InputException noAnswer) {
            throw noAnswer;
        } catch (RuntimeException undefinedSoFarOut) {
            // This throws again if the run was stopped.
            simulator.countSteps(1);
            return false;
        }
    }
}
