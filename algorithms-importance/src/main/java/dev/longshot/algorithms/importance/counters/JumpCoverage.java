package dev.longshot.algorithms.importance.counters;

import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.algorithms.importance.numerics.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tests whether the laws that aim at the jumps of a state reach all the likely draws that make those jumps. What they do not reach
 * is never sampled, and no statistic of the weights shows that.
 */
final class JumpCoverage {
    /** Draws are not covered if their weight is this many times the probability of their target. */
    private static final double LOG_HEAVY = Math.log(1e4);

    /** A probe makes a rare draw this many times likelier, which is just past the widest tail of {@link DrawRange#law}. */
    private static final double LOG_EASED = Math.log(20);

    /** It moves another draw this far, to a tail of 1 in 2,000. So it stands for a hundredth of the jump's probability. */
    private static final double MOVED = 3.3;

    /** A draw is rare if its whole range lies beyond this many standard deviations. */
    private static final double RARE = 3;

    /** This share of a range's probability may lie uncovered at each end. */
    private static final double NEGLIGIBLE = 0.02;

    private final List<FoundJump> jumps;

    JumpCoverage(List<FoundJump> jumps) {
        this.jumps = jumps;
    }

    /** Says whether a jump that was found from another example of the same state is covered. */
    boolean covers(FoundJump other) {
        double[] centre = centreOf(other);
        return covers(other.target(), centre)
                && other.ranges().stream()
                        .allMatch(range -> DoubleStream.of(NEGLIGIBLE, 1 - NEGLIGIBLE)
                                .mapToObj(share -> Vectors.with(centre, range.draw(), range.quantile(share)))
                                .allMatch(point -> covers(other.target(), point)));
    }

    /** Says whether a rare jump also happens where its rare draw falls short and another makes up for it, as in a sum. */
    boolean missesJointDraws(JumpScan.Step step) {
        return jumps.stream()
                .filter(jump -> jump.target() != FoundJump.FAILURE)
                .anyMatch(jump -> jump.ranges().stream()
                        .filter(range -> range.low() > RARE || range.high() < -RARE)
                        .anyMatch(range -> missesJointDraws(step, jump, range)));
    }

    private boolean missesJointDraws(JumpScan.Step step, FoundJump jump, DrawRange rare) {
        double innerEnd = rare.low() > 0 ? rare.low() : rare.high();
        double eased = StandardNormal.fromLogTail(StandardNormal.logTail(Math.abs(innerEnd)) + LOG_EASED);
        double[] centre = centreOf(jump);
        step.targetOf(centre);
        double[] shortOfJump = Vectors.with(centre, rare.draw(), Math.copySign(eased, innerEnd));
        return IntStream.range(0, step.draws())
                .filter(draw -> draw != rare.draw())
                .boxed()
                .flatMap(draw ->
                        DoubleStream.of(-MOVED, MOVED).mapToObj(value -> Vectors.with(shortOfJump, draw, value)))
                .anyMatch(probe -> step.targetOf(probe) == jump.target() && !covers(jump.target(), probe));
    }

    private boolean covers(int target, double[] point) {
        List<FoundJump> alike =
                jumps.stream().filter(jump -> jump.target() == target).toList();
        double logWeight =
                -FoundJump.mixtureOf(alike, index -> 1.0 / alike.size()).logRatio(point);
        return logWeight
                < LOG_HEAVY
                        + Vectors.logSum(alike.stream()
                                .mapToDouble(FoundJump::logProbability)
                                .toArray());
    }

    private static double[] centreOf(FoundJump jump) {
        double[] centre = new double[StateSurvey.MAX_DRAWS];
        jump.ranges().forEach(range -> centre[range.draw()] = range.median());
        return centre;
    }
}
