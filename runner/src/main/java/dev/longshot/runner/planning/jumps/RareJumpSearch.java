package dev.longshot.runner.planning.jumps;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.engine.FreshNoise;
import dev.longshot.runner.engine.RunControl;
import dev.longshot.runner.engine.StoppedException;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/**
 * Estimates how likely the event is by way of one rare jump, after which the path needs no more luck. At some steps of
 * plain paths it varies single draws, finds the slices of their laws that are too rare for a run to meet, and sees
 * whether the event follows from them. It follows no paper.
 */
final class RareJumpSearch<S> {
    /** About this many steps of a path are searched, beside its start and its first step. */
    private static final double SITES_PER_PATH = 8;

    private static final int MAX_DRAWS_PER_SITE = 4;
    private static final int MAX_OBSERVABLES = 256;

    /** A slice takes long to find, so paths go on from it for about this many steps, and at most this many paths. */
    private static final double STEPS_OF_TRIES = 400;

    private static final int MAX_TRIES = 16;

    /** A model whose steps all vary smoothly on this many paths has no jumps. */
    private static final int PATHS_WITHOUT_JUMPS = 3;

    /** The chance of a jump that shows only later is found to about 3%. */
    private static final int DROPPED_BITS = 47;

    /** One call of the model, with its draws as this seed gives them. It is the start if there is no state before. */
    private record Site<S>(Optional<S> before, long seed, int draw, boolean isUpper) {}

    private final StochasticProcess<S> process;
    private final double threshold;
    private final int observables;
    private final FreshNoise noise;
    private final RunControl control;
    private final double least;
    private final double rare;
    private final S probed;
    private long stepsLeft;
    private boolean hasSeenJump;

    /** The findings and their squares, in units of the least probability, so that the squares do not underflow. */
    private double sum;

    private double squares;
    private int paths;
    private int tries;
    private boolean hasSeenRareJump;
    private double chances;
    private double chanceSquares;

    /**
     * Prepares the search.
     *
     * @param least the probability of a jump that is too small to matter
     * @param rare that of one which the run has met often enough
     */
    RareJumpSearch(Model<S> model, long seed, RunControl control, double least, double rare) {
        this.process = model.process();
        this.threshold = model.threshold();
        this.observables = Math.min(MAX_OBSERVABLES, process.observables().size());
        this.noise = new FreshNoise(seed);
        this.control = control;
        this.least = least;
        this.rare = rare;
        this.probed = process.newState();
    }

    /** Searches on for this many steps at most, and adds those that it took to the run's. */
    RareJumps run(long steps, double pathSteps) {
        stepsLeft = steps;
        tries = (int) Math.max(1, Math.min(MAX_TRIES, STEPS_OF_TRIES / pathSteps));
        try {
            while (hasSeenJump || paths < PATHS_WITHOUT_JUMPS) {
                paths++;
                searchPath(Math.min(1, SITES_PER_PATH / pathSteps));
            }
        } catch (StoppedException atEnd) {
            control.throwIfStopped();
        } finally {
            control.addSteps(steps - stepsLeft);
        }
        return sum == 0
                ? RareJumps.NONE
                : new RareJumps(sum * least / paths, Math.round(sum / squares * sum), chanceSquares / chances);
    }

    boolean hasSeenRareJump() {
        return hasSeenRareJump || sum > 0;
    }

    private void searchPath(double shareOfSteps) {
        S state = process.newState();
        searchCall(Optional.empty(), 1);
        process.start(state, noise);
        // Clocks that run for the whole path are drawn at its start or in its first step.
        double share = 1;
        for (boolean goesOn = true; goesOn && !isAtEvent(state); share = shareOfSteps) {
            if (noise.uniform() < share) {
                searchCall(Optional.of(state), 1 / share);
            }
            spendStep();
            goesOn = process.step(state, noise);
        }
    }

    private void searchCall(Optional<S> before, double weight) {
        long seed = noise.nextLong();
        ForcedNoise counting = ForcedNoise.counting(seed);
        call(before, counting);
        int draws = counting.draws();
        int searched = Math.min(draws, MAX_DRAWS_PER_SITE);
        int first = noise.below(draws);
        for (int i = 0; i < 2 * searched; i++) {
            int draw = (first + i / 2 * draws / searched) % draws;
            double found = searchHalf(new Site<>(before, seed, draw, i % 2 == 0));
            double term = found * weight * draws / searched / least;
            sum += term;
            squares += term * term;
        }
    }

    /** Returns the probability that a draw falls in a rare slice of this half of its law, and the event follows. */
    private double searchHalf(Site<S> site) {
        double found = 0;
        for (DrawSlices.Slice slice : DrawSlices.of(tail -> outcome(site, tail), least)) {
            hasSeenJump |= !slice.isSmooth();
            if (slice.probability() < rare && slice.probability() > least) {
                hasSeenRareJump = hasSeenRareJump || movesState(site, slice);
                for (int i = 0; i < tries; i++) {
                    double tail = slice.inner() - noise.uniform() * slice.probability();
                    found += counted(eventFollows(site, tail, noise.nextLong()) ? slice.probability() : 0) / tries;
                }
            } else if (slice.outer() == 0 && (!slice.isSmooth() || site.before().isEmpty()) && slice.inner() > rare) {
                found += counted(hiddenJump(site));
            }
        }
        return found;
    }

    /** A jump may change only what cannot be observed, or be timed at the start. It shows if the event follows from an extreme draw alone. */
    private double hiddenJump(Site<S> site) {
        long future = noise.nextLong();
        DoublePredicate leadsToEvent = tail -> eventFollows(site, tail, future);
        return leadsToEvent.test(least) && !leadsToEvent.test(rare)
                ? DrawSlices.lastWhere(leadsToEvent, least, rare, DROPPED_BITS)
                : 0;
    }

    private double counted(double probability) {
        chances += probability;
        chanceSquares += probability * probability;
        return probability;
    }

    /**
     * Says whether the path goes on from a slice in another state than usual. A diffusion's smooth slices do not count
     * where they only lift its severity between two steps, or move it off a barrier.
     */
    private boolean movesState(Site<S> site, DrawSlices.Slice slice) {
        return unlessModelFails(false, () -> {
            boolean usuallyGoesOn = call(site, DrawSlices.MEDIAN);
            long usual = observed();
            double usualSeverity = process.severity(probed);
            if (!call(site, slice.inner() - slice.probability() / 2)) {
                return false;
            }
            boolean shows = observables == 0 || usual != observed();
            return slice.isSmooth()
                    ? usuallyGoesOn && shows
                    : !usuallyGoesOn || shows || process.severity(probed) > usualSeverity;
        });
    }

    /** Returns a hash of all that can be seen of a call. Nearly all steps of the search come here, so it makes no lambda. */
    private long outcome(Site<S> site, double tail) {
        try {
            long goesOn = call(site, tail) ? 1 : 2;
            return hashed(goesOn + observed(), process.severity(probed));
        } catch (StoppedException atEnd) {
            throw atEnd;
        } catch (RuntimeException failure) {
            return 0;
        }
    }

    /** Returns a hash of the observables. */
    private long observed() {
        long hash = 0;
        for (int i = 0; i < observables; i++) {
            hash = hashed(hash, process.observe(probed, i));
        }
        return hash;
    }

    private static long hashed(long hash, double value) {
        return FreshNoise.deriveSeed(hash, Double.doubleToLongBits(value));
    }

    private boolean eventFollows(Site<S> site, double tail, long future) {
        return unlessModelFails(false, () -> {
            Noise later = new FreshNoise(future);
            for (boolean goesOn = call(site, tail); goesOn && !isAtEvent(probed); ) {
                spendStep();
                goesOn = process.step(probed, later);
            }
            return isAtEvent(probed);
        });
    }

    /** A model need not be defined at draws that no run would make. */
    private static <T> T unlessModelFails(T otherwise, Supplier<T> work) {
        try {
            return work.get();
        } catch (StoppedException atEnd) {
            throw atEnd;
        } catch (RuntimeException failure) {
            return otherwise;
        }
    }

    private boolean call(Site<S> site, double tail) {
        return call(site.before(), new ForcedNoise(site.seed(), site.draw(), site.isUpper(), tail));
    }

    private boolean call(Optional<S> before, Noise draws) {
        spendStep();
        if (before.isEmpty()) {
            process.start(probed, draws);
            return true;
        }
        process.copy(before.get(), probed);
        return process.step(probed, draws);
    }

    private boolean isAtEvent(S state) {
        return process.severity(state) >= threshold;
    }

    private void spendStep() {
        if (stepsLeft <= 0 || control.isStopped()) {
            throw new StoppedException();
        }
        stepsLeft--;
    }
}
