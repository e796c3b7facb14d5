package dev.longshot.formula.network;

import dev.longshot.api.Measure;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;

/**
 * Asks how likely a path is to reach a goal within an interval of time, and to keep to a condition until then. A long-run
 * question has only the goal.
 *
 * @param isNegated whether the question is one minus that
 */
public record PathProperty(Place place, Term keeps, Term goal, Times times, boolean isNegated, Question question) {
    /** What is asked about the goal. */
    public enum Question {
        PROBABILITY(Measure.PROBABILITY),
        LONG_RUN_SHARE(Measure.STEADY_STATE),
        MEAN_TIME(Measure.MEAN_TIME),
        /** In discrete time this is the mean time. */
        MEAN_STEPS(Measure.MEAN_TIME);

        final Measure measure;

        Question(Measure measure) {
            this.measure = measure;
        }
    }

    /** An interval of time, or of steps. An open end is left out of it. */
    public record Times(double from, boolean isFromOpen, double to, boolean isToOpen) {
        public static final Times ALL = new Times(0, false, Double.POSITIVE_INFINITY, false);
    }

    /** Makes {@code keeps U goal}. */
    public static PathProperty until(Place place, Term keeps, Term goal, Times times) {
        return new PathProperty(place, keeps, goal, times, false, Question.PROBABILITY);
    }

    /** Makes a question about a path without end. */
    public static PathProperty longRun(Place place, Question question, Term goal) {
        return new PathProperty(place, Logic.TRUE, goal, Times.ALL, false, question);
    }

    /** Makes {@code G keeps}. */
    public static PathProperty always(Place place, Term keeps, Times times) {
        return until(place, Logic.TRUE, Logic.not(keeps), times).negated();
    }

    /** Makes {@code keeps W goal}, which also holds if the condition is kept for ever. Over an interval it means what it does in PRISM. */
    public static PathProperty weakUntil(Place place, Term keeps, Term goal, Times times) {
        Term isOpen = Logic.not(goal);
        return until(place, Logic.and(keeps, isOpen), Logic.and(Logic.not(keeps), isOpen), times)
                .negated();
    }

    /** Makes {@code releases R keeps}. */
    public static PathProperty release(Place place, Term releases, Term keeps, Times times) {
        return until(place, Logic.not(releases), Logic.not(keeps), times).negated();
    }

    public PathProperty negated() {
        if (question.measure == Measure.MEAN_TIME) {
            throw place.unsupported("arithmetic on an expected time");
        }
        return new PathProperty(place, keeps, goal, times, !isNegated, question);
    }
}
