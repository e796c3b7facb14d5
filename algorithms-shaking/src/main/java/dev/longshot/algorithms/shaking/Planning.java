package dev.longshot.algorithms.shaking;

import dev.longshot.algorithms.shaking.replay.Sample;
import dev.longshot.algorithms.shaking.replay.Shaker;
import dev.longshot.api.Draws;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.Levels;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The checks and the sizing that the shaking estimators have in common. */
final class Planning {
    private static final int MOST_PROBES = 10_000;

    /** Beyond this much memory, more replications serve better than a larger population. */
    private static final long COMFORTABLE_BYTES = 96L << 20;

    private Planning() {}

    static boolean needsPilot(Problem<?> problem, Settings given, Parameter<?>... tuned) {
        return lacksForce(problem, given)
                || Stream.of(tuned).anyMatch(parameter -> given.find(parameter).isEmpty());
    }

    static boolean lacksForce(Problem<?> problem, Settings given) {
        return given.find(Ladder.FORCE).isEmpty()
                && !given.find(Levels.PARAMETER).equals(Optional.of(List.<Double>of()))
                && problem.shaking().map(Shaking::usesForce).orElse(true);
    }

    /** Refuses a force that the chosen shaking ignores, and a chosen shaking that moves nothing in the model. */
    static <S> void checkShaking(Problem<S> problem, Settings given, Pilot<S> pilot) {
        if (given.find(Ladder.FORCE).filter(List::isEmpty).isPresent()) {
            throw given.invalid(Ladder.FORCE, "lists no value. Give one, or leave it out");
        }
        problem.shaking().ifPresent(shaking -> {
            if (!shaking.usesForce() && given.find(Ladder.FORCE).isPresent()) {
                throw given.invalid(
                        Ladder.FORCE, "has no effect, since [shaking] fixes the strength. Remove one of them");
            }
            requireMovement(problem, shaking, pilot);
        });
    }

    /** Looks at paths until one has a draw that the shaking moves, which is nearly always the first. */
    private static <S> void requireMovement(Problem<S> problem, Shaking shaking, Pilot<S> pilot) {
        Simulator<S> simulator = pilot.simulator(problem.importance());
        Shaker<S> shaker = new Shaker<>(problem, simulator);
        Sample<S> sample = new Sample<>();
        Set<Law> seen = EnumSet.noneOf(Law.class);
        for (int probe = 0; probe < MOST_PROBES && simulator.steps() <= pilot.stepBudget(); probe++) {
            shaker.draw(sample);
            for (Draws draws : sample.record()) {
                if (shaking.moves(draws.group(), draws.law())) {
                    return;
                }
                seen.add(draws.law());
            }
        }
        if (!seen.isEmpty()) {
            throw new InputException(
                    "shaking.name",
                    "this shaking moves none of the model's draws, which are "
                            + seen.stream()
                                    .map(law -> law.name().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(", "))
                            + ". Choose one that does, or leave [shaking] out");
        }
    }

    /** Returns the most particles that a plan should hold by choice. */
    static int comfortable(Rehearsal<?> rehearsal) {
        return (int) Math.max(100, COMFORTABLE_BYTES / rehearsal.sampleBytes());
    }

    /** Checks that the heap can hold the states of a population, and their records if a pilot has measured those. */
    static void requireRoom(Settings plan, Parameter<Integer> particles, long sampleBytes, Pilot<?> pilot) {
        pilot.requireRoom(plan, particles, plan.get(particles));
        long needed = plan.get(particles) * sampleBytes;
        if (needed > Runtime.getRuntime().maxMemory() / 2) {
            throw plan.invalid(
                    particles,
                    "the draws of " + plan.get(particles) + " paths take about " + (needed >> 20) + " MB, more than the"
                            + " heap can spare. Use fewer, give Java a larger heap, or use pop, which stores one path");
        }
    }
}
