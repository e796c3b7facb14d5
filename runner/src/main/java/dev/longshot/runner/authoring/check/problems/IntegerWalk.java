package dev.longshot.runner.authoring.check.problems;

import static dev.longshot.runner.authoring.check.problems.KnownProblem.THRESHOLD;

import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A walk on the integers that starts at 1, or sometimes at the threshold, and ends when it falls to 0. */
sealed class IntegerWalk implements StochasticProcess<int[]>, ChangeOfMeasure<int[]> permits ListedWalk {
    /** The tilted probability of a move is proportional to its true one times exp(TILT * move). */
    private static final double TILT = 0.3;

    private static final int SWEEPS = 2000;

    private final double startAtEvent;
    private final int[] moves;
    private final double[] law;
    private final double[] tiltedLaw;

    /**
     * Makes a walk with this law of moves.
     *
     * @param startAtEvent the probability of starting at the threshold
     */
    IntegerWalk(double startAtEvent, int[] moves, double[] law) {
        this.startAtEvent = startAtEvent;
        this.moves = moves;
        this.law = law;
        double[] weights = new double[law.length];
        Arrays.setAll(weights, i -> law[i] * Math.exp(TILT * moves[i]));
        double total = Arrays.stream(weights).sum();
        this.tiltedLaw = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Solves the first-step equations for the probability of the event from each position, by Gauss-Seidel sweeps. */
    KnownProblem asProblem(String name) {
        double[] committor = new double[THRESHOLD + 1];
        committor[THRESHOLD] = 1;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int position = 1; position < THRESHOLD; position++) {
                double sum = 0;
                for (int i = 0; i < moves.length; i++) {
                    sum += law[i] * committor[Math.min(THRESHOLD, position + moves[i])];
                }
                committor[position] = sum;
            }
        }
        return new KnownProblem(name, Model.of(this, THRESHOLD), startAtEvent + (1 - startAtEvent) * committor[1]);
    }

    @Override
    public int[] newState() {
        return new int[1];
    }

    @Override
    public void start(int[] state, Noise noise) {
        state[0] = startAtEvent > 0 && noise.uniform() < startAtEvent ? THRESHOLD : 1;
    }

    @Override
    public boolean step(int[] state, Noise noise) {
        state[0] += moves[choose(law, noise)];
        return state[0] > 0;
    }

    @Override
    public boolean tiltedStep(int[] state, Noise noise, DoubleConsumer logRatio) {
        int chosen = choose(tiltedLaw, noise);
        logRatio.accept(Math.log(law[chosen] / tiltedLaw[chosen]));
        state[0] += moves[chosen];
        return state[0] > 0;
    }

    @Override
    public void copy(int[] from, int[] to) {
        to[0] = from[0];
    }

    @Override
    public double severity(int[] state) {
        return state[0];
    }

    @Override
    public List<String> observables() {
        return List.of("position");
    }

    @Override
    public double observe(int[] state, int index) {
        return state[0];
    }

    private static int choose(double[] probabilities, Noise noise) {
        double remainder = noise.uniform();
        int chosen = 0;
        while (chosen < probabilities.length - 1 && remainder >= probabilities[chosen]) {
            remainder -= probabilities[chosen];
            chosen++;
        }
        return chosen;
    }
}
