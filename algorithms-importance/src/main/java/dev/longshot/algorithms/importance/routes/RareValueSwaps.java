package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.api.Noise;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Metropolis moves that take the rare value from one two-valued input and give it to another. They lead from one cut set of a fault
 * tree to the next, which redrawing would hardly ever do.
 */
public final class RareValueSwaps {
    /** An input takes part if its jump lies further out than this. */
    private static final double LEAST_JUMP = 0.5;

    /** The giver loses its rare value, and the taker gets its own. */
    public record Swap(int giver, int taker) {}

    private final InputSpace space;
    private final Noise noise;
    private final int[] inputs;

    public RareValueSwaps(InputSpace space, Noise noise) {
        this.space = space;
        this.noise = noise;
        this.inputs = Arrays.stream(space.discrete())
                .filter(input -> space.jumps(input).length == 1 && Math.abs(space.jumps(input)[0]) > LEAST_JUMP)
                .toArray();
    }

    /** Returns how many different swaps a point has. */
    int count(double[] point) {
        int rare = rareInputs(point).length;
        return rare * (inputs.length - rare);
    }

    /** Returns a new point, unless the odds of the two inputs reject the swap. The point must have one. */
    Optional<double[]> propose(double[] point) {
        int[] rare = rareInputs(point);
        int giver = rare[noise.below(rare.length)];
        int taker = giver;
        while (isRare(point, taker)) {
            taker = inputs[noise.below(inputs.length)];
        }
        Swap swap = new Swap(giver, taker);
        return noise.exponential() < -logGain(swap) ? Optional.empty() : Optional.of(swapped(point, swap));
    }

    /** Returns every swap of a point. */
    public Stream<Swap> all(double[] point) {
        return Arrays.stream(rareInputs(point))
                .boxed()
                .flatMap(giver -> Arrays.stream(inputs)
                        .filter(taker -> !isRare(point, taker))
                        .mapToObj(taker -> new Swap(giver, taker)));
    }

    /** Returns the logarithm of the factor by which a swap changes the probability of a point's values. */
    public double logGain(Swap swap) {
        return logOdds(swap.taker()) - logOdds(swap.giver());
    }

    public double[] swapped(double[] point, Swap swap) {
        double[] moved = point.clone();
        moved[swap.giver()] = drawn(swap.giver(), false);
        moved[swap.taker()] = drawn(swap.taker(), true);
        return moved;
    }

    public int[] rareInputs(double[] point) {
        return Arrays.stream(inputs).filter(input -> isRare(point, input)).toArray();
    }

    public boolean isRare(double[] point, int input) {
        return point[input] / space.jumps(input)[0] > 1;
    }

    private double logOdds(int input) {
        double distance = Math.abs(space.jumps(input)[0]);
        return StandardNormal.logTail(distance) - StandardNormal.logTail(-distance);
    }

    private double drawn(int input, boolean isRare) {
        double jump = space.jumps(input)[0];
        return isRare == (jump > 0)
                ? StandardNormal.between(jump, Double.POSITIVE_INFINITY, noise.uniform())
                : StandardNormal.between(Double.NEGATIVE_INFINITY, jump, noise.uniform());
    }
}
