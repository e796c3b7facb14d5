package dev.longshot.toolkit.cycles;

import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.ReplicationSize;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks that the process settles, chooses the set, and sizes the plain part of a replication. */
final class CyclePilot<S> {
    /** A path may stay away from the set for this many steps, or this many times the burn-in. */
    private static final long LEAST_LIMIT = 30_000_000;

    private static final int LIMIT_PER_BURN_IN = 30;

    /** The plain part is cheap, so it gets this many times the cycles that would make its error that of the rare part. */
    private static final double SURPLUS = 4;

    /** The relative variance that is allowed for the chance of the event from one origin to another. */
    private static final double VARIANCE_OF_ORIGINS = 10;

    private static final int MIN_SAMPLES = 64;
    private static final int MAX_STARTS_AT_EVENT = 10_000;

    /** A lower relative variance is only rounding. */
    private static final double LEAST_VARIANCE = 1e-9;

    private final Problem<S> problem;
    private final Model<S> model;
    private final Pilot<S> pilot;
    private final Simulator<S> simulator;

    /** The relative variance of a ratio from one sample, and the steps that a sample takes. */
    private record Spread(double variance, double steps) {}

    CyclePilot(Problem<S> problem, Pilot<S> pilot) {
        this.problem = problem;
        this.model = problem.model();
        this.pilot = pilot;
        this.simulator = pilot.simulator(problem.importance());
    }

    CyclePlan<S> run() {
        requireTimeToEvent();
        BurnIn<S> burnIn = new BurnIn<>(model, new StateReadings<>(model, problem.importance()), simulator);
        burnIn.settle(0);
        StaySearch.Findings scouts = StaySearch.run(model, burnIn, limit(burnIn), simulator);
        if (scouts.burnIn() > burnIn.steps()) {
            burnIn.settle(scouts.burnIn());
        }
        return burnIn.isEventCommon() ? planPlainly(burnIn, scouts.doubt()) : planCycles(burnIn, scouts);
    }

    /** Returns the rare part as a replication would have it, for the pilot of the estimator. */
    Problem<S> rarePart(CyclePlan<S> plan) {
        RecurrentSet<S> set = plan.set().orElseThrow();
        CycleSampler<S> sampler = new CycleSampler<>(model, set, plan.limit(), simulator);
        sampler.leadIn(plan.burnIn(), 1);
        for (int cycle = 0; cycle < (set instanceof RegenerationState ? 1 : plan.count()); cycle++) {
            sampler.nextCycle();
        }
        return sampler.rarePart(problem.importance());
    }

    /** A mean time of 0 has no relative error, so sampling would never end. */
    private void requireTimeToEvent() {
        PlainPath<S> path = new PlainPath<>(model, simulator);
        for (int starts = 1; path.hasFinished(); starts++) {
            if (starts == MAX_STARTS_AT_EVENT) {
                throw NoAnswer.because("each of " + starts
                        + " paths started at the event, so its mean time is 0. Check the start and the event.");
            }
            path.restart();
        }
    }

    private CyclePlan<S> planPlainly(BurnIn<S> burnIn, Optional<String> doubt) {
        PlainPath<S> path = burnIn.settledPath();
        int limit = limit(burnIn);
        if (model.measure() == Measure.MEAN_TIME) {
            Spread paths = measure(() -> PlainRatio.ofWholePaths(path, 1, limit), burnIn.steps(), MIN_SAMPLES);
            int count =
                    Math.max(perBatch(burnIn, paths), ReplicationSize.choose(pilot, paths.variance(), paths.steps()));
            return new CyclePlan<>(Optional.empty(), count, 1, 0, limit, 0, doubt);
        }
        long batch = burnIn.steps() / BurnIn.BATCHES;
        Spread batches = measure(() -> PlainRatio.ofWindow(path, batch), 0, MIN_SAMPLES / 4);
        long steps = batch * Math.max(BurnIn.BATCHES, pilot.size(batches.variance(), (double) batch));
        return new CyclePlan<>(
                Optional.empty(), (int) Math.min(Integer.MAX_VALUE, steps), 1, (int) burnIn.steps(), limit, 0, doubt);
    }

    private CyclePlan<S> planCycles(BurnIn<S> burnIn, StaySearch.Findings scouts) {
        RecurrentSet<S> set = burnIn.recurrentSet();
        CycleSampler<S> sampler = new CycleSampler<>(model, set, limit(burnIn), simulator);
        int leadIns = leadIns(sampler, burnIn);
        Spread cycles = measure(() -> new PlainRatio(sampler.nextCycle(), 1), 2 * burnIn.steps(), MIN_SAMPLES);
        boolean regenerates = set instanceof RegenerationState;
        // The lead-in first waits for the set, however far off the start is. From there one batch is many times the
        // memory.
        int leftOut = regenerates ? 0 : perBatch(burnIn, cycles);
        double variance = SURPLUS * (cycles.variance() + (regenerates ? 0 : VARIANCE_OF_ORIGINS));
        int count = Math.max(perBatch(burnIn, cycles), ReplicationSize.choose(pilot, variance, cycles.steps()));
        return new CyclePlan<>(
                Optional.of(set),
                count,
                leadIns,
                leftOut,
                limit(burnIn),
                scouts.byRareJump() * cycles.steps(),
                scouts.doubt());
    }

    /** Leads the sampler in. From a start near the event the attempts vary, and a mean time needs more than one lead-in. */
    private int leadIns(CycleSampler<S> sampler, BurnIn<S> burnIn) {
        Spread leadIns = measure(
                () -> new PlainRatio(sampler.leadIn(0, 1).attempts(), 1),
                model.measure() == Measure.MEAN_TIME ? burnIn.steps() : 0,
                1);
        return leadIns.variance() < LEAST_VARIANCE ? 1 : pilot.size(SURPLUS * leadIns.variance(), leadIns.steps());
    }

    /** Returns the samples that fill one batch of the burn-in. A replication with fewer would seldom meet a long stay. */
    private static int perBatch(BurnIn<?> burnIn, Spread samples) {
        return (int) Math.ceil((double) burnIn.steps() / BurnIn.BATCHES / samples.steps());
    }

    /** Takes samples until both their steps and their number are enough. */
    private Spread measure(Supplier<PlainRatio> sampler, long leastSteps, int leastSamples) {
        long before = simulator.steps();
        int samples = 0;
        double numerators = 0;
        double denominators = 0;
        double numeratorSquares = 0;
        double denominatorSquares = 0;
        double products = 0;
        for (; samples < leastSamples || simulator.steps() - before < leastSteps; samples++) {
            PlainRatio ratio = sampler.get();
            numerators += ratio.numerator();
            denominators += ratio.denominator();
            numeratorSquares += ratio.numerator() * ratio.numerator();
            denominatorSquares += ratio.denominator() * ratio.denominator();
            products += ratio.numerator() * ratio.denominator();
        }
        double variance = samples
                * (numeratorSquares / numerators / numerators
                        + denominatorSquares / denominators / denominators
                        - 2 * products / numerators / denominators);
        return new Spread(
                variance > 0 ? Math.min(variance, samples) : 0,
                Math.max(1, (double) (simulator.steps() - before) / samples));
    }

    private static int limit(BurnIn<?> burnIn) {
        return (int) Math.max(LEAST_LIMIT, LIMIT_PER_BURN_IN * burnIn.steps());
    }
}
