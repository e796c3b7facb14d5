package dev.longshot.runner.planning;

import dev.longshot.runner.engine.Course;

/** Hands out a course, and a specialised one once a run has proved long enough to repay compiling it. */
final class WarmUp<S> {
    private static final long STEPS = 10_000_000;

    private Course<S> course;
    private long steps;
    private boolean isWarm;

    WarmUp(Course<S> course) {
        this.course = course;
    }

    synchronized Course<S> course() {
        if (!isWarm && steps >= STEPS) {
            course = course.specialised();
            isWarm = true;
        }
        return course;
    }

    synchronized void count(long more) {
        steps += more;
    }
}
