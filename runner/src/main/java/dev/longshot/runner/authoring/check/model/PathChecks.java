package dev.longshot.runner.authoring.check.model;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.runner.authoring.check.harness.CheckException;
import dev.longshot.runner.authoring.check.harness.CheckSeeds;
import dev.longshot.runner.authoring.check.harness.SampleBudget;
import dev.longshot.runner.run.reversibility.StateSummary;
import java.util.Arrays;
import java.util.List;

/**
 * Checks {@code start}, {@code step} and the methods that read a state, by replaying the reference paths.
 *
 * @param <S> the state of the process
 */
record PathChecks<S>(ModelUnderTest<S> model, List<ReferencePath<S>> paths, CheckSeeds seeds) {
    String sameNoiseGivesSamePath() {
        String message = "on the same noise, %s. Draw from the Noise given and from nothing else (no Random, clock or"
                + " identity hash), and change no "
                + (model.process() instanceof ImmutableProcess<?>
                        ? "state: step must return a new one, with a copy of any array or list that it changes."
                        : "field of the model.");
        for (ReferencePath<S> path : paths) {
            path.replay(new PathCursor<>(model), message);
        }
        return "the same noise gave the same paths";
    }

    String readingChangesNothing() {
        String message = "on a state that was read less often, %s. severity, observe and score must not change"
                + " it: update a running maximum or sum in step.";
        for (ReferencePath<S> path : paths) {
            PathCursor<S> unread = path.cursorAtRandom(seeds);
            path.requireMatch(unread, message);
            path.replay(unread, message);
        }
        return "paths were the same, read or not";
    }

    /** Starts a second path part of the way through a first, and then steps the two in turn. */
    String statesAreIndependent() {
        String message = "when two paths took turns, %s. Keep all that changes in the state, none of it in the model"
                + " or a static field, and let newState allocate anew.";
        for (int i = 1; i < paths.size(); i++) {
            ReferencePath<S> first = paths.get(i - 1);
            ReferencePath<S> second = paths.get(i);
            PathCursor<S> onFirst = new PathCursor<>(model);
            first.replayUntil(1 + seeds.below(first.length()), onFirst, message);
            PathCursor<S> onSecond = new PathCursor<>(model);
            while (onFirst.calls() < first.length() || onSecond.calls() < second.length()) {
                second.replayUntil(onSecond.calls() + 1, onSecond, message);
                first.requireMatch(onFirst, message);
                first.replayUntil(onFirst.calls() + 1, onFirst, message);
            }
        }
        return "paths that took turns did not disturb each other";
    }

    /** If any reference path was cut short, the first such must end within this many further steps. */
    String pathsEnd(long pathLimit) {
        for (ReferencePath<S> path : paths) {
            if (!path.isFinished()) {
                return stepToEnd(path.cursorAfter(path.length()).state(), pathLimit);
            }
        }
        int mostCalls = paths.stream().mapToInt(ReferencePath::length).max().orElseThrow();
        return "the longest ended at step " + (mostCalls - 1);
    }

    String pathsGoOn() {
        for (ReferencePath<S> path : paths) {
            if (path.isFinished() && !path.reachesEvent() && !hasNoWayOut(path)) {
                throw CheckException.failure("a path ended at step " + (path.length() - 1)
                        + ". For a steady state or a mean time, "
                        + (model.process() instanceof ImmutableProcess<?>
                                ? "leave out until."
                                : "step must return true."));
            }
        }
        return "none ended before the event";
    }

    /** A chain may rest for ever in such a state. */
    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    private boolean hasNoWayOut(ReferencePath<S> path) {
        if (!(model.process() instanceof Transitions<?> listed)) {
            return false;
        }
        double[] rates = new double[listed.transitionNames().size()];
        ((Transitions<S>) listed).rates(path.cursorAfter(path.length()).state(), rates);
        return Arrays.stream(rates).allMatch(rate -> rate == 0);
    }

    String startResetsState() {
        String message = "on a state that an earlier path had used, %s. start must overwrite every field.";
        for (ReferencePath<S> earlier : paths) {
            ReferencePath<S> next = seeds.oneOf(paths);
            // Each path is also run to its end, since one that nears the event may set a field that no other does.
            for (int calls : new int[] {earlier.length(), 1 + seeds.below(earlier.length())}) {
                next.replay(earlier.cursorAfter(calls).rewind(), message);
            }
        }
        return "used states behaved as new ones";
    }

    String staticModelHasOneStep() {
        for (ReferencePath<S> path : paths) {
            PathCursor<S> started = path.cursorAfter(1);
            if (started.lastDraws() > 0
                    || started.read()[StateSummary.SEVERITY] != Double.NEGATIVE_INFINITY
                    || path.length() != 2) {
                throw CheckException.failure(
                        "isStatic() is true, so start must draw nothing and leave a severity of minus"
                                + " infinity, and the first step must return false.");
            }
        }
        return "start drew nothing, and one step ended each path";
    }

    private String stepToEnd(S state, long pathLimit) {
        StochasticProcess<S> process = model.process();
        Noise noise = seeds.nextNoise();
        SampleBudget budget = new SampleBudget(pathLimit);
        for (long steps = 0; steps < pathLimit; steps++) {
            boolean continues = process.step(state, noise);
            if (!continues || process.severity(state) >= model.threshold()) {
                return "a long one ended after " + steps + " more steps";
            }
            // The clock may cost more than a step, so it is read ever more seldom.
            if (Long.bitCount(steps) <= 2 && !budget.hasTime()) {
                throw CheckException.skip("a path was still going when the time was up");
            }
        }
        throw CheckException.failure("a path was still going after " + pathLimit
                + " steps. "
                + (process instanceof ImmutableProcess<?> ? "until must end it" : "step must return false")
                + " at some point, such as a horizon or a return to the start.");
    }
}
