package dev.longshot.algorithms.importance.faces;

import dev.longshot.algorithms.importance.paths.SteeringPilot;
import dev.longshot.algorithms.importance.steering.SteeringTable;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.Model;
import dev.longshot.api.Pilot;
import dev.longshot.api.Problem;
import dev.longshot.api.Route;
import dev.longshot.api.Shaking;
import dev.longshot.api.StalledException;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs the pilot of a diffusion, and holds its routes against the faces of the event that scouts find. If no route ends at one of
 * them, or the pilot has given up, it runs the pilot again with those faces as branches.
 */
public final class HiddenFaces {
    /** The place of a face is known to this share of its distance from the start. */
    static final double SLACK = 1e-6;

    /** A route ends at a face if it comes this near, as a share of that distance. A barrier may move with time. */
    private static final double NEAR = 0.25;

    /** A route ends at a jump of the severity only if it comes this near, on either side. */
    private static final double NEAR_JUMP = 0.002;

    /** The scouts take this share of the pilot's budget at most. */
    private static final double SHARE_OF_BUDGET = 0.05;

    private static final String DOUBT =
            "Scouts have reached the event in a way for which no likeliest path was found, so the"
                    + " estimate may be too low. Estimate each way to the event on its own.";

    private record WithFaces<S>(Model<S> model, ImportanceFunction<S> importance, Optional<Shaking> shaking)
            implements Problem<S> {}

    private HiddenFaces() {}

    /**
     * Runs the pilots, and throws what {@link SteeringPilot#run} throws if none has a plan. The table warns of a face without a
     * route, and of a jump of the severity without a face.
     */
    public static <S> SteeringPilot.Findings steer(Problem<S> problem, Pilot<S> pilot) {
        SteeringPilot.Findings first;
        try {
            first = new SteeringPilot<>(problem, pilot).run();
        } catch (StalledException stalled) {
            FaceScouts.Found found = scout(problem, pilot);
            return doubted(steerWith(found.faces(), problem, pilot).orElseThrow(() -> stalled), found, problem);
        }
        FaceScouts.Found found = first.routes().isEmpty() ? FaceScouts.Found.NOTHING : scout(problem, pilot);
        SteeringPilot.Findings last = reachesAll(first, found.faces(), problem)
                ? first
                : steerWith(found.faces(), problem, pilot).orElse(first);
        return doubted(last, found, problem);
    }

    private static boolean reachesAll(SteeringPilot.Findings findings, List<Face> faces, Problem<?> problem) {
        List<String> names = problem.model().process().observables();
        List<double[]> ends =
                findings.routes().stream().map(route -> endOf(route, names)).toList();
        return faces.stream().allMatch(face -> ends.stream().anyMatch(end -> endsAt(face, end)));
    }

    /** A route follows a barrier that the severity shows. A jump gives no slope, so the route must end on the face itself. */
    private static boolean endsAt(Face face, double[] end) {
        return face.isJump() ? Math.abs(face.marginAt(end)) < NEAR_JUMP : face.marginAt(end) > -NEAR;
    }

    /** A plan with no route samples plainly, and so misses none. */
    private static SteeringPilot.Findings doubted(
            SteeringPilot.Findings findings, FaceScouts.Found found, Problem<?> problem) {
        return findings.routes().isEmpty() || (!found.hasStrayJump() && reachesAll(findings, found.faces(), problem))
                ? findings
                : new SteeringPilot.Findings(findings.table().withDoubt(DOUBT), findings.routes());
    }

    private static <S> FaceScouts.Found scout(Problem<S> problem, Pilot<S> pilot) {
        StochasticProcess<S> process = problem.model().process();
        return process.observables().isEmpty()
                ? FaceScouts.Found.NOTHING
                : new FaceScouts<>(
                                problem.model(),
                                pilot.simulator(problem.importance()),
                                SteeringPilot.firstGaussians(process))
                        .send((long) (SHARE_OF_BUDGET * pilot.stepBudget()));
    }

    /** Returns the observables at the end of a route; NaN for those that it leaves out. */
    private static double[] endOf(Route route, List<String> names) {
        Map<String, Double> end = route.designPoint();
        return names.stream()
                .mapToDouble(name -> end.getOrDefault("model." + name, end.getOrDefault(name, Double.NaN)))
                .toArray();
    }

    /** Runs the pilot with the faces as branches. The plan bears the fingerprint of the model as it is. */
    private static <S> Optional<SteeringPilot.Findings> steerWith(
            List<Face> faces, Problem<S> problem, Pilot<S> pilot) {
        if (faces.isEmpty()) {
            return Optional.empty();
        }
        Model<S> model = problem.model();
        S start = pilot.simulator(problem.importance()).start().state();
        double gap = model.threshold() - model.process().severity(start);
        Model<S> shown =
                Model.of(new ProcessWithFaces<>(model, faces, Double.isFinite(gap) ? gap : 1), model.threshold());
        SteeringPilot.Findings findings;
        try {
            findings =
                    new SteeringPilot<>(new WithFaces<>(shown, problem.importance(), problem.shaking()), pilot).run();
        } catch (StalledException stalled) {
            return Optional.empty();
        }
        SteeringTable table = findings.table();
        SteeringTable signed = new SteeringTable(
                table.plan(),
                table.variance(),
                table.steps(),
                new SteeringPilot<>(problem, pilot).fingerprint(),
                table.doubt());
        return Optional.of(new SteeringPilot.Findings(signed, findings.routes()));
    }
}
