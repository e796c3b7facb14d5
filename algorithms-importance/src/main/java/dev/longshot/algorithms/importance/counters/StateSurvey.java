package dev.longshot.algorithms.importance.counters;

import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.mixture.MixtureSampler;
import dev.longshot.algorithms.importance.space.DrawLayout;
import dev.longshot.algorithms.importance.space.MappedDraws;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import dev.longshot.api.StalledException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lists the states that a process can reach, by their counters, and the jumps from each. It keeps one example of each state, the
 * earliest, from which the most time is left.
 */
final class StateSurvey<S> {
    private static final int MAX_STATES = 2000;
    static final int MAX_DRAWS = 32;

    /** The steps that measure the jumps of a state, for each of them. */
    private static final int SAMPLES_PER_JUMP = 40;

    /** After one in this many, the state that it has reached is held against the example with the same counters. */
    private static final int SAMPLES_PER_CHECK = 5;

    /** A failure that is rarer in one step is put down to rounding, as where a uniform next to 1 passes the last of some rates. */
    private static final double LOG_RAREST_FAILURE = Math.log(1e-15);

    /**
     * One weighted step from a state.
     *
     * @param time that after the step
     */
    record Sample(int target, double weight, double time) {}

    /** What is known of one state, whose example has this time. */
    record Surveyed(List<Double> counters, double time, List<FoundJump> jumps, List<Sample> samples) {}

    private final Model<S> model;
    private final CounterReader<S> reader;
    private final Simulator<S> simulator;
    private final long lastStep;
    private final MappedDraws draws;
    private final Map<List<Double>, Integer> indices = new HashMap<>();
    private final List<S> examples = new ArrayList<>();
    private final List<List<FoundJump>> jumpsOfState = new ArrayList<>();
    private final S next;
    private int visited;
    private int mostDraws = 1;
    private double latestRunning;
    private final TreeSet<Double> laterEnds = new TreeSet<>();
    private @Nullable RuntimeException lastFailure;

    /** Takes the steps after which the survey gives up. */
    StateSurvey(Model<S> model, Simulator<S> simulator, long budget) {
        this.model = model;
        this.reader = new CounterReader<>(model.process());
        this.simulator = simulator;
        this.lastStep = simulator.steps() + budget;
        this.draws = new MappedDraws(new DrawLayout(List.of(MAX_DRAWS)), simulator.noise());
        this.next = model.process().newState();
        model.process().start(next, simulator.noise());
        indexOfNext();
    }

    /**
     * Scans every state, and returns numbers by which the process is known again. No chance enters them.
     *
     * @throws InputException if the process is no small chain of its counters
     * @throws StalledException if not all of its jumps can be found
     */
    List<Double> fingerprint() {
        scanRest();
        double ends = 0;
        int index = 0;
        for (List<FoundJump> jumps : jumpsOfState) {
            for (FoundJump jump : jumps) {
                for (DrawRange range : jump.ranges()) {
                    // Uneven factors keep two changes from cancelling.
                    ends += (2 + StrictMath.sin(index++)) * (range.low() + 2 * range.high());
                }
            }
        }
        return List.of(model.threshold(), (double) examples.size(), (double) index, ends);
    }

    /** Measures the jumps of every state. The first is the start. */
    List<Surveyed> visitAll() {
        List<Surveyed> states = new ArrayList<>();
        for (int state = 0; state < examples.size(); state++) {
            scanRest();
            S example = examples.get(state);
            List<FoundJump> jumps = jumpsOfState.get(state);
            if (new JumpCoverage(jumps).missesJointDraws(stepFrom(example))) {
                throw new StalledException(
                        "A rare jump of the process is decided by several draws together, as by their"
                                + " sum, and the search varies one at a time.");
            }
            states.add(new Surveyed(reader.counters(example), reader.time(example), jumps, sample(example, jumps)));
        }
        followPlainPath();
        return states;
    }

    /** Returns the most draws that a step has taken. */
    int mostDraws() {
        return mostDraws;
    }

    /** Returns what the model has last thrown, if it fails on any jump. */
    Optional<RuntimeException> failure() {
        return jumpsOfState.stream().flatMap(List::stream).anyMatch(jump -> jump.target() == FoundJump.FAILURE)
                ? Optional.ofNullable(lastFailure)
                : Optional.empty();
    }

    /** Returns the time at which paths end, if they were seen to run until just before it, or until one whole unit before. */
    OptionalDouble horizon() {
        double end = laterEnds.isEmpty() ? Double.NaN : laterEnds.first();
        return end - latestRunning < 1e-6 * end || end - latestRunning == 1
                ? OptionalDouble.of(end)
                : OptionalDouble.empty();
    }

    private void scanRest() {
        while (visited < examples.size()) {
            jumpsOfState.add(scan(examples.get(visited++)));
        }
    }

    private List<FoundJump> scan(S example) {
        return JumpScan.of(stepFrom(example), MAX_DRAWS).stream()
                .filter(jump -> jump.target() != FoundJump.FAILURE || jump.logProbability() > LOG_RAREST_FAILURE)
                .toList();
    }

    private JumpScan.Step stepFrom(S example) {
        return new JumpScan.Step() {
            @Override
            public int targetOf(double[] point) {
                return step(example, draws.at(point));
            }

            @Override
            public int draws() {
                return Math.min(MAX_DRAWS, draws.taken());
            }
        };
    }

    private List<Sample> sample(S example, List<FoundJump> jumps) {
        Mixture mixture = FoundJump.mixtureOf(jumps, index -> 1.0 / jumps.size());
        List<Sample> samples = new ArrayList<>();
        new MixtureSampler(mixture, MAX_DRAWS, simulator.noise())
                .drawEvenly(SAMPLES_PER_JUMP * (1 + jumps.size()), point -> {
                    int target = step(example, draws.at(point));
                    samples.add(new Sample(target, Math.exp(-mixture.logRatio(point)), reader.time(next)));
                    if (target >= 0 && samples.size() % SAMPLES_PER_CHECK == 0) {
                        requireSameFuture(examples.get(target), copyOfNext());
                    }
                });
        return samples;
    }

    /** Two states with the same counters must have the same jumps, unless time runs out for one of them. */
    private void requireSameFuture(S one, S other) {
        double[] point = new double[MAX_DRAWS];
        simulator.noise().gaussians(point, 0, point.length);
        int first = step(one, draws.at(point));
        int second = step(other, draws.at(point));
        if (first != second && !FoundJump.isDeadEnd(first) && !FoundJump.isDeadEnd(second)) {
            throw refusal(
                    "two states with the same observables have different jumps. Either they do not show the whole state, or the rates change with time");
        }
    }

    /**
     * Where time is counted in steps, only a whole path shows the horizon. It also shows late examples of some states, which are
     * scanned after 1, 2, 4 steps and so on, and before the last.
     */
    private void followPlainPath() {
        int target = step(examples.get(0), simulator.noise());
        for (int age = 1; target >= 0; age++) {
            if (target >= jumpsOfState.size()) {
                throw lateJump();
            }
            S state = copyOfNext();
            List<FoundJump> known = jumpsOfState.get(target);
            target = step(state, simulator.noise());
            if (Integer.bitCount(age) == 1 || target < 0) {
                requireSameJumps(state, known);
            }
        }
    }

    /** Leaves the outcome of the last step as it is. */
    private void requireSameJumps(S late, List<FoundJump> known) {
        S outcome = copyOfNext();
        JumpCoverage coverage = new JumpCoverage(known);
        if (scan(late).stream().anyMatch(jump -> jump.target() != FoundJump.FAILURE && !coverage.covers(jump))) {
            throw lateJump();
        }
        model.process().copy(outcome, next);
    }

    private static StalledException lateJump() {
        return new StalledException(
                "A state of the process has a jump at a late time that it lacks at an early one, or that"
                        + " is far rarer there.");
    }

    private int step(S from, Noise noise) {
        simulator.countSteps(1);
        if (simulator.steps() > lastStep) {
            throw new StalledException("The search for the jumps of the process needed more steps than it may take.");
        }
        model.process().copy(from, next);
        boolean goesOn;
        try {
            goesOn = model.process().step(next, noise);
        } catch (RuntimeException undefined) {
            // A model need not be defined at draws that are far less likely than the event.
            lastFailure = undefined;
            return FoundJump.FAILURE;
        }
        if (draws.taken() > MAX_DRAWS) {
            throw new StalledException("A step of the process makes more than " + MAX_DRAWS + " draws.");
        }
        mostDraws = Math.max(mostDraws, draws.taken());
        if (model.process().severity(next) >= model.threshold()) {
            return FoundJump.EVENT;
        }
        noteTime(goesOn);
        return goesOn ? indexOfNext() : FoundJump.END;
    }

    private void noteTime(boolean goesOn) {
        double time = reader.time(next);
        if (goesOn && time > latestRunning) {
            latestRunning = time;
            laterEnds.headSet(time, true).clear();
        } else if (!goesOn && time > latestRunning) {
            laterEnds.add(time);
        }
    }

    private int indexOfNext() {
        int index = indices.computeIfAbsent(reader.counters(next), counters -> examples.size());
        if (index < examples.size()) {
            if (index >= visited && reader.time(next) < reader.time(examples.get(index))) {
                model.process().copy(next, examples.get(index));
            }
        } else if (index == MAX_STATES || !reader.showsWholeNumbers(next)) {
            throw refusal("its observables take more than " + MAX_STATES + " sets of values, or one that is not whole");
        } else {
            examples.add(copyOfNext());
        }
        return index;
    }

    private static InputException refusal(String reason) {
        return new InputException(
                "algorithm.name",
                "'importance-sampling' cannot serve this model. It has searched it for the jumps of a small chain, and "
                        + reason + ". Try 'auto'.");
    }

    private S copyOfNext() {
        S copy = model.process().newState();
        model.process().copy(next, copy);
        return copy;
    }
}
