package dev.longshot.algorithms.importance.faces;

import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.algorithms.importance.steering.ChosenGaussians;
import dev.longshot.algorithms.importance.steering.Readings;
import dev.longshot.api.Model;
import dev.longshot.api.Simulator;
import dev.longshot.api.StochasticProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Sends out paths with inflated noise, and fits the face through which each has entered the event. A face that is known no longer
 * stops a path, so a route that has few chances, such as one at the horizon, is not crowded out by those that have many.
 */
final class FaceScouts<S> {
    /** The scouts end after this many in a row have found nothing new, or the steps of the second number. */
    private static final int QUIET_SCOUTS = 300;

    private static final long QUIET_STEPS = 90_000;

    /** Fewer Gaussians in a step leave room for fewer faces, so there are no more than this many steps for each. */
    private static final long QUIET_STEPS_PER_GAUSSIAN = 25_000;

    /** The noise grows by this factor after a miss and shrinks by it after a hit, so about half the scouts hit. */
    private static final double ADAPTATION = 1.15;

    private static final double GREATEST_INFLATION = 40;

    /** Every other scout has up to this many times as much noise again, for the routes that have few chances. */
    private static final double BOLDEST = 2.5;

    /** A face is fitted on the draws of this many steps, in which the noise reaches the variables that it does not drive. */
    private static final int LAST_STEPS = 4;

    /** The boundary is taken to be curved once this many fits have failed, beyond those that have not. */
    private static final int MAX_FAILURES = 12;

    private static final int MAX_FACES = 48;
    private static final int BISECTIONS = 8;

    /** This many entries behind a known face are fitted too, to see whether a jump of the severity stays in its place. */
    private static final int MAX_CHECKS = 40;

    /** A severity is far if it lies below the threshold by more than this share of what the start lacks. */
    private static final double FAR = 0.01;

    /** Two fits are of one face if they lie this near, as a share of the distance from the start. */
    private static final double SAME_FACE = 10 * HiddenFaces.SLACK;

    /**
     * What the scouts have found.
     *
     * @param hasStrayJump whether the severity jumps at a place that is on no face, as it does at a limit that moves with time
     */
    record Found(List<Face> faces, boolean hasStrayJump) {
        static final Found NOTHING = new Found(List.of(), false);
    }

    private final StochasticProcess<S> process;
    private final double threshold;
    private final Simulator<S> simulator;
    private final ChosenGaussians chosen;
    private final int gaussians;
    private final S state;
    private final S probed;
    private final List<S> recent;
    private final double[] start;
    private final List<Face> faces = new ArrayList<>();
    private final List<Face> checkedJumps = new ArrayList<>();
    private final double gap;
    private int failures;
    private int checks;

    FaceScouts(Model<S> model, Simulator<S> simulator, int gaussians) {
        this.process = model.process();
        this.threshold = model.threshold();
        this.simulator = simulator;
        this.chosen = new ChosenGaussians(simulator.noise());
        this.gaussians = gaussians;
        this.state = process.newState();
        this.probed = process.newState();
        this.recent = Stream.generate(process::newState).limit(LAST_STEPS).toList();
        process.start(state, simulator.noise());
        this.start = Readings.variables(process, state);
        double distance = threshold - process.severity(state);
        this.gap = Double.isFinite(distance) ? distance : 1;
    }

    /** Takes the most steps to take. */
    Found send(long budget) {
        double inflation = 2;
        long quietSteps = Math.min(QUIET_STEPS, QUIET_STEPS_PER_GAUSSIAN * gaussians);
        long lastStep = Math.min(budget, quietSteps);
        for (int quiet = 0; quiet < QUIET_SCOUTS && simulator.steps() < lastStep && !isHopeless(); quiet += 2) {
            int known = faces.size();
            inflation = follow(inflation, lastStep)
                    ? Math.max(1, inflation / ADAPTATION)
                    : Math.min(GREATEST_INFLATION, inflation * ADAPTATION);
            follow(inflation * Math.pow(BOLDEST, simulator.noise().uniform()), lastStep);
            if (faces.size() > known) {
                quiet = 0;
                lastStep = Math.min(budget, simulator.steps() + quietSteps);
            }
        }
        return new Found(faces, !checkedJumps.stream().allMatch(this::isKnown));
    }

    private boolean isHopeless() {
        return failures >= MAX_FAILURES + faces.size() || faces.size() >= MAX_FACES;
    }

    /** Follows one scout to its end, or until it is at the event behind no known face. Says whether it has been at the event. */
    private boolean follow(double inflation, long lastStep) {
        List<double[]> path = new ArrayList<>();
        process.start(state, simulator.noise());
        boolean hasHit = false;
        Step step = Step.GOES_ON;
        while (step == Step.GOES_ON && simulator.steps() < lastStep) {
            double[] draws = new double[gaussians];
            simulator.noise().mixGaussians(draws, 0, gaussians, 0, inflation);
            step = advance(path.size(), draws);
            path.add(draws);
            if (step != Step.FAILED && process.severity(state) >= threshold) {
                if (isBehindNoFace(state)) {
                    fit(path);
                    return true;
                }
                checkEntry(path);
                hasHit = true;
            }
        }
        return hasHit;
    }

    /** Takes a step of the scout, and keeps the state before it. */
    private Step advance(int time, double[] draws) {
        process.copy(state, recent.get(time % LAST_STEPS));
        return step(state, draws);
    }

    private boolean isBehindNoFace(S some) {
        double[] observables = Readings.variables(process, some);
        return faces.stream().noneMatch(face -> face.marginAt(observables) > -HiddenFaces.SLACK);
    }

    /**
     * Fits an entry again where a limit may have moved: if a known face is a jump, or if the scout was behind a face a step ago
     * and yet not at the event.
     */
    private void checkEntry(List<double[]> path) {
        S before = recent.get((path.size() - 1) % LAST_STEPS);
        if (process.severity(before) < threshold
                && (faces.stream().anyMatch(Face::isJump) || !isBehindNoFace(before))
                && checks++ < MAX_CHECKS) {
            fitOn(1, path).filter(Face::isJump).ifPresent(checkedJumps::add);
        }
    }

    private boolean isKnown(Face face) {
        return faces.stream().anyMatch(known -> Math.abs(known.marginAt(face.point())) < SAME_FACE);
    }

    /** Where the event counts only from some time on, a scout may lie deep inside it, and must first be brought to its face. */
    private void fit(List<double[]> path) {
        fitAtEnd(path)
                .or(() -> fitAtEnd(lowered(path)))
                .filter(found -> found.marginAt(Readings.variables(process, state)) > -HiddenFaces.SLACK)
                .filter(found -> faces.stream().noneMatch(known -> known.marginAt(found.point()) > -HiddenFaces.SLACK))
                .ifPresentOrElse(faces::add, () -> failures++);
    }

    /** Scales all draws of a hit down until it ends just inside the event, and leaves the scout there. */
    private List<double[]> lowered(List<double[]> path) {
        double factor = 1;
        for (int bisection = 1; bisection <= BISECTIONS; bisection++) {
            double tried = factor - Math.scalb(1.0, -bisection);
            factor = endsAtEvent(scaled(path, tried)) ? tried : factor;
        }
        List<double[]> lowered = scaled(path, factor);
        endsAtEvent(lowered);
        return lowered;
    }

    private static List<double[]> scaled(List<double[]> path, double factor) {
        return path.stream()
                .map(draws -> Vectors.plus(draws, factor - 1, draws))
                .toList();
    }

    private boolean endsAtEvent(List<double[]> path) {
        process.start(state, simulator.noise());
        Step last = Step.GOES_ON;
        int time = 0;
        for (; time < path.size() && last == Step.GOES_ON; time++) {
            last = advance(time, path.get(time));
        }
        return time == path.size() && last != Step.FAILED && process.severity(state) >= threshold;
    }

    /** Fits on the last step alone, which fails least, unless the event does not depend on its draws. */
    private Optional<Face> fitAtEnd(List<double[]> path) {
        return fitOn(1, path).or(() -> fitOn(Math.min(LAST_STEPS, path.size()), path));
    }

    private Optional<Face> fitOn(int steps, List<double[]> path) {
        int first = path.size() - steps;
        double[] hit = path.subList(first, path.size()).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new FaceFit(endingFrom(recent.get(first % LAST_STEPS)), simulator.noise()).through(hit, start);
    }

    private FaceFit.Ending endingFrom(S before) {
        return new FaceFit.Ending() {
            @Override
            public double[] observables(double[] draws) {
                return run(draws) ? Readings.variables(process, probed) : start;
            }

            @Override
            public boolean isAtEvent(double[] draws) {
                return run(draws) && process.severity(probed) >= threshold;
            }

            @Override
            public boolean seemsFar(double[] draws) {
                return run(draws) && threshold - process.severity(probed) > FAR * gap;
            }

            /** Says whether the path has taken all the steps. */
            private boolean run(double[] draws) {
                process.copy(before, probed);
                Step last = Step.GOES_ON;
                int from = 0;
                for (; from < draws.length && last == Step.GOES_ON; from += gaussians) {
                    last = step(probed, Arrays.copyOfRange(draws, from, from + gaussians));
                }
                return from == draws.length && last != Step.FAILED;
            }
        };
    }

    private enum Step {
        GOES_ON,
        ENDED,
        /** The model is not defined on such extreme draws. */
        FAILED
    }

    private Step step(S moved, double[] draws) {
        simulator.countSteps(1);
        try {
            boolean goesOn = process.step(moved, chosen.of(draws));
            return Double.isNaN(process.severity(moved)) ? Step.FAILED : goesOn ? Step.GOES_ON : Step.ENDED;
        } catch (RuntimeException undefined) {
            return Step.FAILED;
        }
    }
}
