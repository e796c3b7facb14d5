package dev.longshot.algorithms.importance.steering;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.api.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Adapts a plan to its {@linkplain Model#inHalfSteps model in half steps}. There the event can also come in the middle of a
 * step. That takes a shift of the Gaussians that divide the step, or it would be met seldom and with heavy weights.
 */
public final class HalfSteps {
    private HalfSteps() {}

    /** Adds a twin of each piece for the next step, which puts all of its shift into the first half. */
    public static SteeringPlan adapt(SteeringPlan plan) {
        Stream<Approach> twins = plan.approaches().stream()
                // An event that counts at one time alone cannot come in the middle.
                .filter(approach -> approach.firstTime() < approach.lastTime())
                .flatMap(approach -> approach.pieces().stream()
                        .filter(piece -> piece.firstLag() == 1)
                        .map(piece -> twin(approach, inFirstHalf(piece, plan.gaussians()))));
        return new SteeringPlan(
                2 * plan.gaussians(),
                plan.stopRate(),
                plan.exponent(),
                Stream.concat(plan.approaches().stream(), twins).toList());
    }

    /** A twin has the one lag, and no chance at longer ones. */
    private static Approach twin(Approach of, Piece piece) {
        return new Approach(
                of.route(), of.ending(), of.firstTime(), of.lastTime(), 1, -Float.MAX_VALUE, List.of(piece));
    }

    private static Piece inFirstHalf(Piece piece, int gaussians) {
        double[] whole = piece.direction().toArray(gaussians);
        double[] divided = new double[2 * gaussians];
        Arrays.setAll(divided, draw -> Math.sqrt(0.5) * whole[draw % gaussians]);
        return new Piece(
                1,
                1,
                piece.offset(),
                piece.slope(),
                piece.bend(),
                piece.crossingRate(),
                piece.survival(),
                SparseVector.of(divided));
    }
}
