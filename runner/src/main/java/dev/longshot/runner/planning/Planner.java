package dev.longshot.runner.planning;

/** Turns a method with unset parameters into one with none. */
public final class Planner {
    private static final long USUAL_BUDGET = 50_000_000;
    private static final double SHARE_OF_LIMIT = 0.1;

    private Planner() {}

    /** Returns the terms of a pilot that only the user's own limits stop. */
    public static LivePilot.Terms terms(Context<?> context, Goal goal, int index) {
        return new LivePilot.Terms(
                goal,
                Context.Use.PILOT.seed(context.seed(), index),
                context.budget(USUAL_BUDGET, SHARE_OF_LIMIT),
                context.stepsLeft(),
                context.stepsLeft());
    }

    /** Plans the importance function, then the algorithm. */
    public static <S> Method plan(Context<S> context, Goal goal, Method given) {
        Method guided = given.withImportance(LivePilot.plan(context, terms(context, goal, 0), given.importance()));
        return LivePilot.plan(context, terms(context, goal, 1), guided);
    }
}
