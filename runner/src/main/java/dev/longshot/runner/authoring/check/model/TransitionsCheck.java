package dev.longshot.runner.authoring.check.model;

import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.runner.authoring.check.harness.CheckException;
import dev.longshot.runner.authoring.check.harness.CheckResult;
import dev.longshot.runner.authoring.check.harness.CheckSeeds;
import dev.longshot.runner.authoring.check.harness.SampleBudget;
import dev.longshot.runner.planning.jumps.DrawSlices;
import dev.longshot.runner.planning.jumps.ForcedNoise;
import dev.longshot.runner.run.samples.InterceptedNoise;
import dev.longshot.runner.statistics.PairSymmetry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Checks {@link Transitions} against the steps of the process. Keys and outcomes are checked exactly, at states that are
 * reached by picking every transition equally often. The rates are checked by the test of {@link PairSymmetry}, with a
 * false-alarm rate of at most 10⁻⁶, which cannot see an error in a very rare one.
 *
 * @param <S> the state of the process
 */
final class TransitionsCheck<S> {
    private static final int STATES = 200;
    private static final int JUMPS_PER_WALK = 40;

    /** At this many of the states, the draws of a step are searched for rare outcomes. */
    private static final int STATES_SEARCHED = 40;

    private static final int DRAWS_SEARCHED = 8;
    private static final double LEAST_TAIL = 1e-300;
    private static final int PAIRS = 30_000;
    private static final int JUMPS_OF_PATHS = 400_000;
    private static final int MAX_JUMPS_OF_PATH = 2000;

    /** Where a jump or a step has led. */
    private record Outcome(List<Double> key, boolean goesOn) {}

    private final ModelUnderTest<S> model;
    private final StochasticProcess<S> process;
    private final Transitions<S> chain;
    private final CheckSeeds seeds;
    private final Noise noise;
    private final S scratch;
    private final List<S> states = new ArrayList<>();

    @SuppressWarnings("unchecked") // A process implements the interface for its own state.
    TransitionsCheck(ModelUnderTest<S> model, CheckSeeds seeds) {
        this.model = model;
        this.process = model.process();
        this.chain = (Transitions<S>) process;
        this.seeds = seeds;
        this.noise = seeds.nextNoise();
        this.scratch = process.newState();
    }

    String keysNameStates() {
        if (process.isStatic()) {
            throw CheckException.failure("a static process cannot list transitions.");
        }
        S state = start();
        for (int jumps = 1; states.size() < STATES && !isAtEvent(start()); jumps++) {
            states.add(restored(state));
            double[] rates = ratesOf(state);
            int[] enabled =
                    IntStream.range(0, rates.length).filter(i -> rates[i] > 0).toArray();
            boolean goesOn = enabled.length > 0 && chain.jump(state, enabled[noise.below(enabled.length)], 0);
            state = goesOn && !isAtEvent(state) && jumps % JUMPS_PER_WALK > 0 ? state : start();
        }
        return states.size() + " states";
    }

    String stepsAreListed() {
        SampleBudget budget = new SampleBudget(Math.min(STATES_SEARCHED, states.size()));
        for (int i = 0; budget.hasWorkAndTime(); i++, budget.spend(1)) {
            S state = states.get(i);
            List<Outcome> listed = listedOutcomes(state);
            long seed = seeds.nextSeed();
            ForcedNoise counting = ForcedNoise.counting(seed);
            placeOf(step(state, counting), listed, state);
            for (int half = 0; half < 2 * Math.min(DRAWS_SEARCHED, counting.draws()); half++) {
                int draw = half / 2;
                boolean isUpper = half % 2 == 0;
                DrawSlices.of(
                        tail -> placeOf(step(state, new ForcedNoise(seed, draw, isUpper, tail)), listed, state),
                        LEAST_TAIL);
            }
        }
        return "rare draws included";
    }

    String ratesAreRight() {
        PairSymmetry steps = new PairSymmetry(List.of("the transition"));
        SampleBudget budget = new SampleBudget(states.size());
        for (int i = 0; budget.hasWorkAndTime(); i++, budget.spend(1)) {
            S state = states.get(i);
            List<Outcome> listed = listedOutcomes(state);
            for (int pair = 0; pair < PAIRS / states.size(); pair++) {
                process.copy(state, scratch);
                boolean goesOn = listedStep(scratch, new double[1]);
                double byList = placeOf(outcome(scratch, goesOn), listed, state);
                steps.add(new double[] {placeOf(step(state, noise), listed, state)}, new double[] {byList});
            }
        }
        requireAlike(steps);
        PairSymmetry paths = new PairSymmetry(List.of("the number of jumps", "the last severity", "the time"));
        for (budget = new SampleBudget(JUMPS_OF_PATHS); budget.hasWorkAndTime() && paths.size() < PAIRS; ) {
            double[] clock = new double[1];
            double[] stepped = readPath(state -> process.step(state, noise));
            paths.add(stepped, readPath(state -> listedStep(state, clock)));
            budget.spend(1 + (long) stepped[0]);
        }
        requireAlike(paths);
        return steps.size() + " steps and " + paths.size() + " paths";
    }

    private static void requireAlike(PairSymmetry pairs) {
        pairs.findAsymmetry(CheckResult.FALSE_ALARM_RATE / 2).ifPresent(found -> {
            throw CheckException.failure("step and the listed rates disagree on the law of " + found.evidence()
                    + ". Check the rates, the horizon and isDiscreteTime.");
        });
    }

    /** Returns the number of jumps that did not end a path, and the severity and the time after the last of them. */
    private double[] readPath(Predicate<S> step) {
        S state = start();
        // Without a horizon the rates need not be those of a clock that can be observed.
        int clock = Double.isFinite(chain.horizon()) ? process.observables().indexOf("time") : -1;
        double[] reading = {0, process.severity(state), 0};
        for (int jumps = 1; jumps <= MAX_JUMPS_OF_PATH && !isAtEvent(state) && step.test(state); jumps++) {
            reading = new double[] {jumps, process.severity(state), clock < 0 ? 0 : process.observe(state, clock)};
        }
        return reading;
    }

    /** Takes a step as the list describes it, and advances the clock. */
    private boolean listedStep(S state, double[] clock) {
        double[] rates = ratesOf(state);
        double total = Arrays.stream(rates).sum();
        clock[0] += chain.isDiscreteTime() ? 1 : noise.exponential() / total;
        if (total == 0 || clock[0] > chain.horizon()) {
            return false;
        }
        double remainder = noise.uniform() * total;
        int chosen = 0;
        for (int i = 0; i < rates.length && remainder >= 0; remainder -= rates[i++]) {
            chosen = rates[i] > 0 ? i : chosen;
        }
        return chain.jump(state, chosen, clock[0]);
    }

    /** Lists the outcome of each enabled transition, and then that of a path which may end without a jump. */
    private List<Outcome> listedOutcomes(S state) {
        double[] rates = ratesOf(state);
        List<Outcome> outcomes = new ArrayList<>();
        for (int transition = 0; transition < rates.length; transition++) {
            if (rates[transition] > 0) {
                process.copy(state, scratch);
                outcomes.add(outcome(scratch, chain.jump(scratch, transition, 0)));
            }
        }
        if (outcomes.isEmpty() || Double.isFinite(chain.horizon())) {
            outcomes.add(outcome(state, false));
        }
        return outcomes;
    }

    private int placeOf(Outcome outcome, List<Outcome> listed, S from) {
        int place = listed.indexOf(outcome);
        if (place < 0) {
            throw CheckException.failure("a step led from the state " + keyOf(from) + " to " + outcome.key()
                    + (outcome.goesOn() ? "" : " and ended the path") + ", which no listed transition does.");
        }
        return place;
    }

    private Outcome step(S state, Noise draws) {
        process.copy(state, scratch);
        return outcome(scratch, process.step(scratch, draws));
    }

    /** At the event it does not matter whether the path could go on. */
    private Outcome outcome(S state, boolean goesOn) {
        return new Outcome(keyOf(state), goesOn || isAtEvent(state));
    }

    /** Restores a state from its key over the start, and fails the check unless the two behave alike. */
    private S restored(S state) {
        S copy = start();
        chain.restore(copy, chain.key(state));
        if (!keyOf(copy).equals(keyOf(state))
                || process.severity(copy) != process.severity(state)
                || !Arrays.equals(ratesOf(copy), ratesOf(state))
                || !listedOutcomes(copy).equals(listedOutcomes(state))) {
            throw CheckException.failure("the state that was restored from the key " + keyOf(state) + " had another"
                    + " key, severity or transitions. A key must hold all that decides the future of its state.");
        }
        return copy;
    }

    private S start() {
        S state = process.newState();
        process.start(state, new InterceptedNoise(noise, draw -> {
            throw CheckException.failure("start took a draw. Make the first jump draw instead.");
        }));
        return state;
    }

    /** A rate that the process does not write stays NaN, and fails the check. */
    private double[] ratesOf(S state) {
        double[] rates = new double[chain.transitionNames().size()];
        Arrays.fill(rates, Double.NaN);
        chain.rates(state, rates);
        if (!Arrays.stream(rates).allMatch(rate -> rate >= 0 && Double.isFinite(rate))) {
            throw CheckException.failure("the rates were " + Arrays.toString(rates) + " in the state " + keyOf(state)
                    + ". Each must be written, finite and not negative.");
        }
        return rates;
    }

    private List<Double> keyOf(S state) {
        return Arrays.stream(chain.key(state)).mapToObj(number -> number + 0.0).toList();
    }

    private boolean isAtEvent(S state) {
        return process.severity(state) >= model.threshold();
    }
}
