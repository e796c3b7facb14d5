package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.kriging.Kernel;
import dev.longshot.algorithms.importance.kriging.Kriging;
import dev.longshot.algorithms.importance.kriging.OutputScale;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A Kriging model of each branch of the event. It is immutable. */
final class Surrogate {
    private static final double SHORT_LENGTH = 1.2;

    /** The model of one branch's margin, on its own scale. */
    record Branch(OutputScale scale, Kriging kriging) {}

    /**
     * What the surrogate expects at a point.
     *
     * @param belief that of the branch which is likeliest to hold
     * @param margin the greatest of the branches, in the model's units
     */
    record Expectation(Kriging.Belief belief, double margin) {
        boolean isHit() {
            return belief.mean() >= 0;
        }

        /** Returns how many standard deviations the surrogate would have to be off, to be wrong about the event. */
        double certainty() {
            return Math.abs(belief.standardized());
        }

        double logChanceOfMistake() {
            return StandardNormal.logTail(certainty());
        }
    }

    private final InputSpace space;
    private final List<double[]> points;
    private final List<Branch> branches;

    /** Takes branches that were fitted at the {@linkplain InputSpace#canonical canonical} forms of these points, the medians first. */
    Surrogate(InputSpace space, List<double[]> points, List<Branch> branches) {
        this.space = space;
        this.points = points;
        this.branches = branches;
    }

    InputSpace space() {
        return space;
    }

    List<double[]> points() {
        return points;
    }

    List<Branch> branches() {
        return branches;
    }

    /** Says whether any branch seems to have kinks or jumps. A smooth kernel shows a jump by a short length. */
    boolean isRough() {
        return branches.stream()
                .map(branch -> branch.kriging().kernel())
                .anyMatch(kernel -> kernel.smoothness() == Kernel.Smoothness.ROUGH
                        || Arrays.stream(space.continuous())
                                .anyMatch(coordinate -> kernel.lengths()[coordinate] < SHORT_LENGTH));
    }

    Expectation at(double[] point) {
        List<Kriging.Belief> beliefs = beliefsAt(point);
        Kriging.Belief likeliest = beliefs.get(0);
        double margin = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < beliefs.size(); k++) {
            Kriging.Belief belief = beliefs.get(k);
            likeliest = belief.standardized() > likeliest.standardized() ? belief : likeliest;
            margin = Math.max(margin, branches.get(k).scale().invert(belief.mean()));
        }
        return new Expectation(likeliest, margin);
    }

    List<Kriging.Belief> beliefsAt(double[] point) {
        double[] canonical = space.canonical(point);
        List<Kriging.Belief> beliefs = new ArrayList<>(branches.size());
        branches.forEach(branch -> beliefs.add(branch.kriging().at(canonical)));
        return beliefs;
    }

    /** Returns the surrogate as it would be if it proved right at this point. */
    Surrogate assuming(double[] point) {
        double[] canonical = space.canonical(point);
        return new Surrogate(
                space,
                Stream.concat(points.stream(), Stream.of(point)).toList(),
                branches.stream()
                        .map(branch ->
                                new Branch(branch.scale(), branch.kriging().assuming(canonical)))
                        .toList());
    }
}
