package dev.longshot.runner.authoring.check.model;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.runner.authoring.check.harness.CheckSeeds;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Checks {@code copy}: it copies states along the reference paths, and both original and copy must go on as the path
 * did.
 *
 * @param <S> the state of the process
 */
record CopyChecks<S>(ModelUnderTest<S> model, List<ReferencePath<S>> paths, CheckSeeds seeds) {
    private static final int MAX_COPIES_NEAR_EVENT = 50;
    private static final int STEPS_NEAR_EVENT = 50_000;
    private static final int DISTURBING_CALLS = 50;

    private static final String INCOMPLETE =
            "on a copy, %s. copy must carry over every field, the clock and any cached value too.";
    private static final String SHARED = "once its copy had moved on, %s. copy must copy the content of arrays and"
            + " objects, not the reference, and change only 'to'.";

    private static final String CHANGED = "once another path had gone on from the same state, %s. The state of an"
            + " ImmutableProcess must never change: step must return a new one, with a copy of any array or list that it changes.";

    String copyIsComplete() {
        int copies = copyAlongEachPath() + copyNearEvent();
        return copies + " copies went on as their originals did";
    }

    String copySharesNothing() {
        String message = model.process() instanceof ImmutableProcess<?> ? CHANGED : SHARED;
        for (ReferencePath<S> path : paths) {
            PathCursor<S> original = path.cursorAtRandom(seeds);
            PathCursor<S> target = seeds.nextBoolean() ? usedCursor() : new PathCursor<>(model);
            disturb(original.copyTo(target));
            path.requireMatch(original, message);
            path.replay(original, message);
        }
        return paths.size() + " originals were unmoved by what their copies did";
    }

    /** Copies from random points into a new state and a used one, and from the end. Returns the number of copies. */
    private int copyAlongEachPath() {
        for (ReferencePath<S> path : paths) {
            for (PathCursor<S> target : List.of(new PathCursor<>(model), usedCursor())) {
                path.cursorAtRandom(seeds).copyTo(target);
                path.requireMatch(target, INCOMPLETE);
                path.replay(target, INCOMPLETE);
            }
            path.requireMatch(path.cursorAfter(path.length()).copyTo(usedCursor()), INCOMPLETE);
        }
        return 3 * paths.size();
    }

    /**
     * Copies from and into the states that lead up to the highest score, and returns the number of copies. Splitting
     * copies most near the event, where a field may matter that matters nowhere else.
     */
    private int copyNearEvent() {
        ReferencePath<S> highest = Collections.max(paths, Comparator.comparingDouble(ReferencePath::highestScore));
        int points =
                Math.min(highest.length(), Math.min(MAX_COPIES_NEAR_EVENT, 2 + STEPS_NEAR_EVENT / highest.length()));
        for (int back = 0; back < points; back++) {
            PathCursor<S> nearEvent = highest.cursorAfter(Math.max(1, highest.highestCall() + 1 - back));
            highest.replay(nearEvent.copyTo(new PathCursor<>(model)), INCOMPLETE);
            ReferencePath<S> other = seeds.oneOf(paths);
            other.replay(other.cursorAtRandom(seeds).copyTo(nearEvent), INCOMPLETE);
        }
        return 2 * points;
    }

    private PathCursor<S> usedCursor() {
        return seeds.oneOf(paths).cursorAtRandom(seeds);
    }

    /** Does to a state what estimators do: steps it on other noise, and sometimes restarts or overwrites it. */
    private void disturb(PathCursor<S> cursor) {
        moveOnNewNoise(cursor);
        if (seeds.nextBoolean()) {
            moveOnNewNoise(seeds.nextBoolean() ? cursor.rewind() : usedCursor().copyTo(cursor));
        }
    }

    private void moveOnNewNoise(PathCursor<S> cursor) {
        for (int i = 0; i < DISTURBING_CALLS && cursor.isRunning(); i++) {
            cursor.call(seeds.nextSeed());
        }
    }
}
