package dev.longshot.toolkit.cycles;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Paths of a chain whose jumps are forced, to get to states that plain paths seldom reach. */
final class ForcedPaths<S> {
    private static final int MAX_RANDOM_JUMPS = 32;
    private static final int MAX_MOVES = 2048;

    /** A path gives up after this many jumps in a row that leave its reading as it is. */
    private static final int MAX_NEUTRAL_JUMPS = 50;

    /** Splitting seldom takes a jump that is less likely than this. */
    private static final double RARE = 1e-5;

    /** Where a forced path has got to, and about how likely a plain path is to go there. */
    record End<S>(S state, double probability, boolean hasMetEvent) {}

    private final Model<S> model;
    private final MarkovChain<S> chain;
    private final StateReadings<S> readings;
    private final Noise noise;
    private final PlainPath<S> path;
    private final S successor;
    private final double[] rates;

    /** For each transition, the sign of its effect on the reading that is being pushed. */
    private final int[] effects;

    private long lookaheads;

    ForcedPaths(Model<S> model, StateReadings<S> readings, Simulator<S> simulator) {
        this.model = model;
        this.chain = MarkovChain.of(model);
        this.readings = readings;
        this.noise = simulator.noise();
        this.path = new PlainPath<>(model, simulator);
        this.successor = model.process().newState();
        this.rates = new double[chain.transitionCount()];
        this.effects = new int[rates.length];
    }

    /** Returns how many jumps were only tried, which no simulator has counted. */
    long lookaheads() {
        return lookaheads;
    }

    /** Takes a few jumps, each chosen whatever its rate. */
    End<S> atRandom(S from) {
        path.moveTo(from);
        double probability = 1;
        boolean hasMetEvent = false;
        int jumps = (int) Math.pow(MAX_RANDOM_JUMPS + 1, noise.uniform() * noise.uniform());
        for (int jump = 0; jump < jumps && !path.hasFinished(); jump++) {
            hasMetEvent |= path.isAtEvent();
            double total = totalRate();
            int[] enabled =
                    IntStream.range(0, rates.length).filter(i -> rates[i] > 0).toArray();
            int transition = enabled[noise.below(enabled.length)];
            probability *= rates[transition] / total;
            path.jump(chain.transitions(), transition);
        }
        return new End<>(path.copyOfState(), probability, hasMetEvent);
    }

    /** Takes one of the rare jumps from a state outside the event, if it has any. Its probability is scaled to stand for them all. */
    Optional<End<S>> oneRareJump(S from) {
        path.moveTo(from);
        double total = totalRate();
        int[] rare = IntStream.range(0, rates.length)
                .filter(i -> rates[i] > 0 && rates[i] < RARE * total)
                .toArray();
        if (rare.length == 0 || path.isAtEvent()) {
            return Optional.empty();
        }
        int transition = rare[noise.below(rare.length)];
        double weight = rare.length * rates[transition] / total;
        path.jump(chain.transitions(), transition);
        return Optional.of(new End<>(path.copyOfState(), weight, false));
    }

    /**
     * Pushes one reading up or down, as far as it goes. The visitor sees the path after 1, 2, 4 and so on moves, where it
     * first meets the event, and at its end. It returns false to stop.
     */
    void along(S from, int reading, int sign, Predicate<End<S>> visitor) {
        path.moveTo(from);
        double probability = 1;
        boolean hasMetEvent = path.isAtEvent();
        End<S> unseen = null;
        for (int moves = 0, neutralJumps = 0;
                moves < MAX_MOVES && neutralJumps < MAX_NEUTRAL_JUMPS && !path.hasFinished(); ) {
            double total = lookAhead(reading, sign);
            int effect = rateOf(1) > 0 ? 1 : 0;
            double rate = rateOf(effect);
            if (rate == 0) {
                break;
            }
            // After its first move, a path climbs as a birth-death chain does: at the odds of a rise against a fall.
            probability *=
                    effect == 0 ? rate / (rate + rateOf(-1)) : Math.min(1, rate / (moves == 0 ? total : rateOf(-1)));
            path.jump(chain.transitions(), draw(effect, rate));
            moves += effect;
            neutralJumps = effect == 0 ? neutralJumps + 1 : 0;
            boolean entersEvent = path.isAtEvent() && !hasMetEvent;
            hasMetEvent |= entersEvent;
            unseen = effect == 1 || entersEvent ? new End<>(path.copyOfState(), probability, hasMetEvent) : unseen;
            if (unseen != null && (entersEvent || Integer.bitCount(moves) == 1)) {
                if (!visitor.test(unseen)) {
                    return;
                }
                unseen = null;
            }
        }
        if (unseen != null) {
            visitor.test(unseen);
        }
    }

    /** Notes the rate and the effect of each transition, and returns the sum of the rates. */
    private double lookAhead(int reading, int sign) {
        double total = totalRate();
        double now = readings.of(path.state()).applyAsDouble(reading);
        Arrays.fill(effects, 0);
        for (int transition = 0; transition < rates.length; transition++) {
            if (rates[transition] > 0) {
                lookaheads++;
                model.process().copy(path.state(), successor);
                chain.transitions().jump(successor, transition, 0);
                double next = readings.of(successor).applyAsDouble(reading);
                effects[transition] = next > now ? sign : next < now ? -sign : 0;
            }
        }
        return total;
    }

    private double totalRate() {
        double total = chain.rates(path.state(), rates);
        if (total == 0) {
            throw NoAnswer.pathEnds(model, path.state());
        }
        return total;
    }

    private double rateOf(int effect) {
        double sum = 0;
        for (int transition = 0; transition < rates.length; transition++) {
            sum += effects[transition] == effect ? rates[transition] : 0;
        }
        return sum;
    }

    /** Draws one of the transitions with this effect, whose rates have this sum. */
    private int draw(int effect, double sum) {
        double remainder = noise.uniform() * sum;
        int chosen = 0;
        for (int transition = 0; transition < rates.length && remainder >= 0; transition++) {
            if (effects[transition] == effect && rates[transition] > 0) {
                chosen = transition;
                remainder -= rates[transition];
            }
        }
        return chosen;
    }
}
