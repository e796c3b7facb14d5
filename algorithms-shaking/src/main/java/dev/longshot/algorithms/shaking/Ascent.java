package dev.longshot.algorithms.shaking;

import dev.longshot.api.Replication;
import dev.longshot.toolkit.Genealogy;

/** The account of one replication: the product of its stages' probabilities, and the variance of that product. */
final class Ascent {
    private final Replication<?> replication;
    private final Progress progress = new Progress();
    private double variance;
    private double uncertainty;

    Ascent(Replication<?> replication) {
        this.replication = replication;
    }

    /** Returns the logarithm of the probability of the last level passed. */
    double logReached() {
        return progress.logReached();
    }

    /** Returns the relative variance of that probability, if the stages are independent. */
    double variance() {
        return variance;
    }

    /** Reports a stage of particles that inherit much from the stage before, and says whether another follows. */
    boolean passParticles(Stage stage, Population<?> population) {
        boolean goesOn = pass(stage);
        Genealogy genealogy = population.genealogy();
        genealogy.addStage(stage.probability(), stage.effectiveSamples());
        if (stage.isLast() && stage.hits() > 0) {
            if (replication.isAlone()) {
                genealogy.report(replication, population.ancestors());
            } else {
                replication.reportVariance(genealogy.variance(population.ancestors()), 1);
            }
        }
        return goesOn;
    }

    /** Reports a stage of long chains, which forget the stage before, and says whether another follows. */
    boolean passChains(Stage stage) {
        // Among many replications, their spread gives the interval.
        if (replication.isAlone() && stage.isSluggish()) {
            replication.warn("The chains at some level are too short for their slow mixing, so the interval is too"
                    + " narrow. Raise algorithm.length or algorithm.particles, or use more replications.");
        }
        boolean goesOn = pass(stage);
        if (stage.isLast() && stage.hits() > 0) {
            // Satterthwaite's degrees of freedom.
            replication.reportVariance(
                    variance, variance > 0 ? variance * variance / uncertainty : Double.POSITIVE_INFINITY);
        }
        return goesOn;
    }

    private boolean pass(Stage stage) {
        replication.reportLevel(stage.target(), stage.probability(), stage.steps(), stage.diagnostics());
        if (stage.isStuck()) {
            replication.warn(Progress.STUCK);
        }
        if (stage.hits() == 0) {
            replication.reportExtinction(stage.highest());
            return false;
        }
        progress.add(stage);
        variance += stage.relativeVariance();
        uncertainty += Math.pow(stage.relativeVariance(), 2) / Math.max(1, stage.batches() - 1);
        return !stage.isLast();
    }
}
