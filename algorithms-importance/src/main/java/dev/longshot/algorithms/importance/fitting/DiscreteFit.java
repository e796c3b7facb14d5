package dev.longshot.algorithms.importance.fitting;

import dev.longshot.algorithms.importance.mixture.CellLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives the discrete inputs the probabilities that their values have among some hits.
 *
 * <p>Few hits cannot fit many inputs one by one. So all start from one exponential tilt of their true laws, which is
 * nearly right for a sum of counts, and each departs from that as far as its own frequencies clearly do.
 */
final class DiscreteFit {
    /** Fewer inputs than this are not given a common tilt. */
    private static final int MIN_POOLED = 4;

    private static final double LARGEST_TILT = 50;
    private static final int BISECTIONS = 30;

    /** The values of one input that the hits show, and their neighbours. Values further out share the end cells. */
    private static final class Input {
        final int coordinate;
        final double[] cuts;
        final double[] frequencies;
        final double mean;
        final double[] logTrue;

        /** The sign of the way to the rarer side, for an input of two values; else 1. */
        final int orientation;

        Input(int coordinate, double[] jumps, WeightedHits hits) {
            double[] all = new double[jumps.length + 1];
            for (int i = 0; i < hits.weights().length; i++) {
                all[InputSpace.cellOf(jumps, hits.points().get(i)[coordinate])] += hits.weights()[i];
            }
            int[] seen =
                    IntStream.range(0, all.length).filter(cell -> all[cell] > 0).toArray();
            int first = Math.max(0, seen[0] - 1);
            int last = Math.min(jumps.length, seen[seen.length - 1] + 1);
            this.coordinate = coordinate;
            this.cuts = Arrays.copyOfRange(jumps, first, last);
            this.frequencies = Arrays.copyOfRange(all, first, last + 1);
            this.mean = hits.average(hit -> hit[coordinate]);
            this.logTrue = logProbabilities(0);
            this.orientation = jumps.length == 1 && jumps[0] < 0 ? -1 : 1;
        }

        double[] logProbabilities(double shift) {
            return IntStream.rangeClosed(0, cuts.length)
                    .mapToDouble(cell -> CellLaw.logProbability(cuts, cell, shift))
                    .toArray();
        }

        double[] tilted(double tilt) {
            double[] logs = new double[logTrue.length];
            Arrays.setAll(logs, cell -> logTrue[cell] + tilt * orientation * cell);
            return Vectors.proportions(logs);
        }

        /** Returns how much further out the hits lie than the tilted law does, in cells. */
        double excess(double tilt) {
            double[] expected = tilted(tilt);
            return IntStream.range(0, expected.length)
                    .mapToDouble(cell -> orientation * cell * (frequencies[cell] - expected[cell]))
                    .sum();
        }

        /** Returns the likelihood-ratio statistic of one hit against the tilted law. */
        double deviance(double tilt) {
            double[] expected = tilted(tilt);
            return IntStream.range(0, expected.length)
                    .filter(cell -> frequencies[cell] > 0)
                    .mapToDouble(cell -> 2 * frequencies[cell] * Math.log(frequencies[cell] / expected[cell]))
                    .sum();
        }
    }

    private final double size;
    private final int inputCount;
    private final List<Component.Axis> axes = new ArrayList<>();
    private double parameters;

    DiscreteFit(InputSpace space, WeightedHits hits) {
        List<Input> inputs = Arrays.stream(space.discrete())
                .mapToObj(coordinate -> new Input(coordinate, space.jumps(coordinate), hits))
                .toList();
        this.size = hits.effectiveSize();
        this.inputCount = inputs.size();
        double tilt = commonTilt(inputs);
        List<Input> usual = usual(inputs, tilt);
        double kept = Shrinkage.keptFraction(
                size * usual.stream().mapToDouble(input -> input.deviance(tilt)).sum(),
                usual.stream().mapToInt(input -> input.cuts.length).sum());
        for (Input input : inputs) {
            double ownShare = standsOut(input, tilt) ? 1 : kept;
            if (ownShare > 0 || tilt != 0) {
                axes.add(new Component.Axis(SparseVector.single(input.coordinate, 1), law(input, tilt, ownShare)));
                parameters += ownShare * input.cuts.length;
            }
        }
    }

    /** Returns an axis for each input whose law has changed. */
    List<Component.Axis> axes() {
        return axes;
    }

    /** Returns how many numbers were in effect fitted. */
    double parameters() {
        return parameters;
    }

    /** Fits the tilt to all inputs, then again without those that stand out. It is 0 unless it is clearly not. */
    private double commonTilt(List<Input> inputs) {
        if (inputs.size() < MIN_POOLED) {
            return 0;
        }
        List<Input> usual = usual(inputs, tiltOf(inputs));
        List<Input> pooled = 2 * usual.size() >= inputs.size() ? usual : inputs;
        double tilt = tiltOf(pooled);
        double gain = pooled.stream()
                .mapToDouble(input -> input.deviance(0) - input.deviance(tilt))
                .sum();
        // A tilt toward ordinary values would only starve the rare ones.
        boolean isUseful =
                tilt > 0 || pooled.stream().allMatch(input -> Math.abs(input.cuts[0]) < 1 || input.cuts.length > 1);
        return isUseful && size * gain > Shrinkage.CLEAR * Shrinkage.CLEAR ? tilt : 0;
    }

    private static double tiltOf(List<Input> inputs) {
        double tilt = 0;
        double step = LARGEST_TILT / 2;
        for (int i = 0; i < BISECTIONS; i++, step /= 2) {
            double tried = tilt;
            tilt += Math.copySign(
                    step,
                    inputs.stream().mapToDouble(input -> input.excess(tried)).sum());
        }
        return tilt;
    }

    private List<Input> usual(List<Input> inputs, double tilt) {
        return inputs.stream().filter(input -> !standsOut(input, tilt)).toList();
    }

    private boolean standsOut(Input input, double tilt) {
        return size * input.deviance(tilt) > 2 * Math.log(inputCount) + 2 * input.cuts.length + 4;
    }

    /** Adds one made-up hit from a shifted Gaussian, and gives no value much less than its true probability or one hit. */
    private CellLaw law(Input input, double tilt, double ownShare) {
        double[] common = input.tilted(tilt);
        double[] logShifted = input.logProbabilities(input.mean);
        double madeUp = ownShare / (size + 1);
        double[] weights = new double[common.length];
        for (int cell = 0; cell < weights.length; cell++) {
            double fitted = ownShare * input.frequencies[cell] + (1 - ownShare) * common[cell];
            double floor = Math.max(Double.MIN_NORMAL, Math.min(Math.exp(input.logTrue[cell]), madeUp / 2));
            weights[cell] = Math.max(floor, fitted + madeUp * Math.exp(logShifted[cell]));
        }
        return new CellLaw(input.cuts, weights);
    }
}
