package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.space.LimitState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markov chain inside the event. From any hit it drifts to the hits that are typical of its route. */
public final class HitChain {
    private static final int MAX_STATES = 600;
    private static final int MIN_STATES = 40;

    /** The states kept hold about this many numbers at most. */
    private static final int MAX_NUMBERS = 2_000_000;

    /** The first states are dropped, up to one in this many, since the start may be far from typical. */
    private static final int BURN_IN_DIVISOR = 3;

    /** Between two other moves it tries about this share of the swaps of rare values, and no more than the second number. */
    private static final double SWAPS_TRIED = 0.02;

    private static final int MAX_SWAPS = 4;

    private final LimitState limitState;
    private final RareValueSwaps swaps;
    private final ChainMoves moves;
    private final int capacity;
    private List<double[]> states = new ArrayList<>();
    private double[] point;
    private long length;
    private long stride = 1;
    private double squaredJumps;

    public HitChain(LimitState limitState, double[] hit) {
        this.limitState = limitState;
        this.swaps = new RareValueSwaps(limitState.space(), limitState.noise());
        this.moves = new ChainMoves(limitState.noise());
        this.capacity = Math.max(MIN_STATES, Math.min(MAX_STATES, MAX_NUMBERS / Math.max(1, hit.length)));
        this.point = hit;
    }

    /** Runs until its effective size reaches a target, but for no more than this many further steps. */
    public void runTo(double effectiveSize, long maxSteps) {
        for (long step = 0; step < maxSteps && effectiveSize() < effectiveSize; step++) {
            swapRareValues();
            step();
        }
    }

    /** Returns a copy whose states have each been changed, if most of them are then still hits. */
    public Optional<HitChain> changed(UnaryOperator<double[]> change) {
        List<double[]> changed = states.stream().map(change).toList();
        limitState.announceFixed(changed.size(), changed::get);
        List<double[]> hits = changed.stream().filter(limitState::isHit).toList();
        if (2 * hits.size() <= states.size()) {
            return Optional.empty();
        }
        HitChain copy = new HitChain(limitState, hits.get(hits.size() - 1));
        copy.states.addAll(hits);
        copy.length = length;
        copy.stride = stride;
        copy.squaredJumps = squaredJumps;
        return Optional.of(copy);
    }

    /** Returns the steps taken so far. */
    public long length() {
        return length;
    }

    /** Returns the steps in which a chain that is not stuck gives a first picture of its route. */
    public long usualLength() {
        return 500 + 100L * point.length;
    }

    /** Returns the latest state. */
    public double[] point() {
        return point;
    }

    /** Returns evenly spaced states from after the burn-in. */
    public List<double[]> typicalHits() {
        return List.copyOf(states.subList(states.size() / BURN_IN_DIVISOR, states.size()));
    }

    /**
     * Returns how many independent hits those states are worth. It takes each coordinate for an autoregression of
     * variance 1, whose squared jumps add up to 4 between independent values.
     */
    public double effectiveSize() {
        double independent = Math.min(states.size() / 2.0, squaredJumps / (4.0 * Math.max(1, point.length)));
        return independent * (1 - 1.0 / BURN_IN_DIVISOR);
    }

    private void swapRareValues() {
        for (int left = (int) Math.min(MAX_SWAPS, Math.ceil(SWAPS_TRIED * swaps.count(point))); left > 0; left--) {
            point = swaps.propose(point).filter(limitState::isHit).orElse(point);
        }
    }

    private void step() {
        double[] proposed = moves.propose(point);
        boolean isAccepted = limitState.isHit(proposed);
        squaredJumps += moves.tune(point, proposed, isAccepted);
        point = isAccepted ? proposed : point;
        if (++length % stride == 0) {
            states.add(point);
        }
        if (states.size() >= capacity) {
            List<double[]> all = states;
            states = IntStream.range(0, all.size() / 2)
                    .mapToObj(i -> all.get(2 * i + 1))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }
}
