package dev.longshot.algorithms.shaking;

import dev.longshot.algorithms.shaking.replay.Sample;

/** A place in a population. It stands for as many samples as its chain stayed there; none if it is vacant. */
final class Member<S> {
    Sample<S> sample = new Sample<>();
    int multiplicity;

    /** The index of the independent sample that it descends from. */
    int root;

    /** The score of the sample that it was shaken from. */
    double origin;

    boolean reaches(double level) {
        return multiplicity > 0 && sample.score() >= level;
    }
}
