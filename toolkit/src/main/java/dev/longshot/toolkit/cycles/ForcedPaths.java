package dev.longshot.toolkit.cycles;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Simulator;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Paths of a chain whose jumps are forced, to get to states that plain paths seldom reach. */
final class ForcedPaths<S> {
    private static final int MAX_RANDOM_JUMPS = 32;
    private static final int MAX_MOVES = 2048;

    /** A path gives up after this many jumps in a row that leave its reading as it is. */
    private static final int MAX_NEUTRAL_JUMPS = 50;

    /** Splitting seldom takes a jump that is less likely than this. */
    private static final double RARE = 1e-5;

    // What a jump does to the reading that is being pushed.
    private static final int ONWARD = 1;
    private static final int NEUTRAL = 0;
    private static final int BACK = -1;

    private final Model<S> model;
    private final MarkovChain<S> chain;
    private final StateReadings<S> readings;
    private final Noise noise;
    private final PlainPath<S> path;
    private final S successor;
    private final double[] rates;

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
    Pushed<S> atRandom(S from) {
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
        return new Pushed<>(path.copyOfState(), probability, hasMetEvent);
    }

    /** Takes one of the rare jumps from a state outside the event, if it has any. Its probability is scaled to stand for them all. */
    Optional<Pushed<S>> oneRareJump(S from) {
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
        return Optional.of(new Pushed<>(path.copyOfState(), weight, false));
    }

    /**
     * Pushes one reading up or down, as far as it goes. The visitor sees the path after 1, 2, 4 and so on moves, where it
     * first meets the event, and at its end.
     */
    void along(S from, int reading, int sign, BooleanSupplier mayGoOn, Consumer<Pushed<S>> visitor) {
        path.moveTo(from);
        double probability = 1;
        boolean hasMetEvent = path.isAtEvent();
        Optional<Pushed<S>> unseen = Optional.empty();
        int moves = 0;
        int neutralJumps = 0;
        while (moves < MAX_MOVES && neutralJumps < MAX_NEUTRAL_JUMPS && !path.hasFinished() && mayGoOn.getAsBoolean()) {
            double total = lookAhead(reading, sign);
            boolean isMove = rateOf(ONWARD) > 0;
            int effect = isMove ? ONWARD : NEUTRAL;
            double rate = rateOf(effect);
            if (rate == 0) {
                break;
            }
            // After its first move, a path climbs as a birth-death chain does: at the odds of a rise against a fall.
            probability *= isMove ? Math.min(1, rate / (moves == 0 ? total : rateOf(BACK))) : rate / total;
            path.jump(chain.transitions(), draw(effect, rate));
            moves += isMove ? 1 : 0;
            neutralJumps = isMove ? 0 : neutralJumps + 1;
            boolean entersEvent = path.isAtEvent() && !hasMetEvent;
            hasMetEvent |= entersEvent;
            if (isMove || entersEvent) {
                unseen = Optional.of(new Pushed<>(path.copyOfState(), probability, hasMetEvent));
            }
            if (entersEvent || Integer.bitCount(moves) == 1) {
                unseen.ifPresent(visitor);
                unseen = Optional.empty();
            }
        }
        unseen.ifPresent(visitor);
    }

    /** Notes the rate and the effect of each transition, and returns the sum of the rates. */
    private double lookAhead(int reading, int sign) {
        double total = totalRate();
        double now = readings.of(path.state()).applyAsDouble(reading);
        Arrays.fill(effects, NEUTRAL);
        for (int transition = 0; transition < rates.length; transition++) {
            if (rates[transition] > 0) {
                lookaheads++;
                model.process().copy(path.state(), successor);
                chain.transitions().jump(successor, transition, 0);
                double next = readings.of(successor).applyAsDouble(reading);
                effects[transition] = next > now ? sign : next < now ? -sign : NEUTRAL;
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
