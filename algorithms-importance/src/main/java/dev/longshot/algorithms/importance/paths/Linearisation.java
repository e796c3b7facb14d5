package dev.longshot.algorithms.importance.paths;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * A process to first order along one path. A state cannot be set, so it is perturbed through the noise: companions of
 * the path take one step on a slightly changed Gaussian, and then follow the path's own draws.
 */
final class Linearisation {
    private static final double NUDGE = 1e-5;

    private final double[][] noise;
    private final double[][] readings;

    /** The perturbations after each step: first the companions that were kept, and then one for each Gaussian. */
    private final List<PerturbationBasis> bases = new ArrayList<>();

    /** The readings of the last companions, and their severities, less those of the path. */
    private double[][] lastDifferences = {};

    private double[] severityDifferences = {};
    private double severity;
    private int leadingBranch;
    private boolean endsAtLastStep;

    /**
     * The gradients of a function of the path's last state.
     *
     * @param inState in the readings before each step, and after the last
     * @param inNoise in the Gaussians of each step
     */
    @SuppressWarnings("ArrayRecordComponent") // They are large, and never changed.
    record Gradients(double[][] inState, double[][] inNoise) {}

    private Linearisation(double[][] noise) {
        this.noise = noise;
        this.readings = new double[noise.length + 1][];
    }

    /** Linearises the path that this noise makes from a state, unless it ends early or the model fails on it. */
    static <S> Optional<Linearisation> of(Dynamics<S> dynamics, S from, double[][] noise, int branch) {
        Linearisation found = new Linearisation(noise);
        return found.follow(dynamics, dynamics.copyOf(from), branch) ? Optional.of(found) : Optional.empty();
    }

    /** Returns the Gaussians of each step. */
    double[][] noise() {
        return noise;
    }

    /** Returns the readings before each step, and after the last. */
    double[][] readings() {
        return readings;
    }

    double[] lastReadings() {
        return readings[noise.length];
    }

    /** Returns that of the branch, after the last step. */
    double severity() {
        return severity;
    }

    int leadingBranch() {
        return leadingBranch;
    }

    boolean endsAtLastStep() {
        return endsAtLastStep;
    }

    /** Returns the slope of the branch's severity in the last readings. */
    double[] severitySlope() {
        PerturbationBasis last = bases.get(bases.size() - 1);
        return last.slope(last.alongVectors(severityDifferences), readings[0].length);
    }

    /** Carries a slope in the last readings back through every step. This takes no step of the model. */
    Gradients gradients(double[] lastSlope) {
        int steps = noise.length;
        double[][] inState = new double[steps + 1][];
        double[][] inNoise = new double[steps][noise[0].length];
        SparseVector sparse = SparseVector.of(lastSlope);
        double[] ofKept =
                Arrays.stream(lastDifferences).mapToDouble(sparse::dot).toArray();
        for (int step = steps - 1; step >= 0; step--) {
            PerturbationBasis basis = bases.get(step);
            double[] changes = basis.alongVectors(ofKept);
            inState[step + 1] = basis.slope(changes, lastSlope.length);
            ofKept = new double[step == 0 ? 0 : bases.get(step - 1).rank()];
            for (int companion = 0; companion < ofKept.length; companion++) {
                ofKept[companion] = basis.changeUnder(companion, changes);
            }
            for (int draw = 0; draw < inNoise[step].length; draw++) {
                inNoise[step][draw] = basis.changeUnder(ofKept.length + draw, changes) / NUDGE;
            }
        }
        // The noise takes a few steps to reach every variable. Until then, the first slope that is complete stands in.
        int complete = 1;
        while (complete < steps
                && bases.get(complete).rank() > bases.get(complete - 1).rank()) {
            complete++;
        }
        Arrays.fill(inState, 0, complete, inState[complete]);
        return new Gradients(inState, inNoise);
    }

    private <S> boolean follow(Dynamics<S> dynamics, S state, int branch) {
        List<S> companions = new ArrayList<>();
        Deque<S> spare = new ArrayDeque<>();
        readings[0] = dynamics.read(state);
        for (int step = 0; step < noise.length; step++) {
            boolean isLast = step == noise.length - 1;
            boolean isUsable = true;
            for (S companion : companions) {
                isUsable &= isUsable(dynamics.step(companion, noise[step]), isLast);
            }
            for (int draw = 0; draw < noise[step].length; draw++) {
                S companion = spare.isEmpty() ? dynamics.start() : spare.pop();
                dynamics.copy(state, companion);
                double[] nudged = Vectors.with(noise[step], draw, noise[step][draw] + NUDGE);
                isUsable &= isUsable(dynamics.step(companion, nudged), isLast);
                companions.add(companion);
            }
            Dynamics.Step own = dynamics.step(state, noise[step]);
            if (!isUsable || !isUsable(own, isLast)) {
                return false;
            }
            endsAtLastStep = own == Dynamics.Step.ENDED;
            readings[step + 1] = dynamics.read(state);
            bases.add(new PerturbationBasis(readings[step + 1], differences(dynamics, companions, step + 1)));
            companions = keepBasis(companions, spare);
        }
        severity = dynamics.severity(state, branch);
        leadingBranch = dynamics.leadingBranch(state);
        lastDifferences = differences(dynamics, companions, noise.length);
        severityDifferences = companions.stream()
                .mapToDouble(companion -> dynamics.severity(companion, branch) - severity)
                .toArray();
        return Double.isFinite(severity);
    }

    private static boolean isUsable(Dynamics.Step step, boolean isLast) {
        return step == Dynamics.Step.GOES_ON || (isLast && step == Dynamics.Step.ENDED);
    }

    private <S> double[][] differences(Dynamics<S> dynamics, List<S> companions, int time) {
        double[][] differences = new double[companions.size()][];
        for (int index = 0; index < differences.length; index++) {
            double[] values = dynamics.read(companions.get(index));
            for (int reading = 0; reading < values.length; reading++) {
                double difference = values[reading] - readings[time][reading];
                values[reading] = Double.isFinite(difference) ? difference : 0;
            }
            differences[index] = values;
        }
        // At a kink the severity would pass for a variable of its own, so it counts only where no observable moves.
        int last = readings[time].length - 1;
        if (Arrays.stream(differences)
                .anyMatch(values -> Arrays.stream(values, 0, last).anyMatch(value -> value != 0))) {
            Arrays.stream(differences).forEach(values -> values[last] = 0);
        }
        return differences;
    }

    /** Returns the companions behind the newest basis, in its order, and leaves the others to be used again. */
    private <S> List<S> keepBasis(List<S> companions, Deque<S> spare) {
        PerturbationBasis basis = bases.get(bases.size() - 1);
        List<S> kept = new ArrayList<>();
        boolean[] isKept = new boolean[companions.size()];
        for (int vector = 0; vector < basis.rank(); vector++) {
            kept.add(companions.get(basis.kept(vector)));
            isKept[basis.kept(vector)] = true;
        }
        for (int index = 0; index < isKept.length; index++) {
            if (!isKept[index]) {
                spare.push(companions.get(index));
            }
        }
        return kept;
    }
}
