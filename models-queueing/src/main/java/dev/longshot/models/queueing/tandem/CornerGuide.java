package dev.longshot.models.queueing.tandem;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minus the large-deviation cost of filling both queues to their goals, summed over two routes.
 *
 * <p>The straight route costs the most that any harmonic function exp(a x1 + b x2) must grow on it. The other first
 * follows an axis, where an idle server costs nothing, and turns off it where the time-reversed network, draining from
 * the goal, would join it.
 */
final class CornerGuide implements OverflowGuide {
    private static final int SLOPES = 12;

    /** Beside a long route by the first axis, a straight one has its chance divided by about this power of its cost. */
    private static final double SPREAD = 0.7;

    private record Slope(double a, double b) {}

    private final int firstGoal;
    private final int secondGoal;
    /** Slopes up to that of the axis, and those beyond it. */
    private final Slope[] gentle;

    private final Slope[] steep;
    private final double axisSlope;
    private final double fullCost;
    private final double spread;
    /** How far the route follows the second queue's axis; 0 if it follows the first's. */
    private final double turn;

    CornerGuide(Rates rates, int firstGoal, int secondGoal) {
        this.firstGoal = firstGoal;
        this.secondGoal = secondGoal;
        double firstDecay = Math.log(rates.first() / rates.arrival());
        double secondDecay = Math.log(rates.second() / rates.arrival());
        this.fullCost = firstDecay * firstGoal + secondDecay * secondGoal;
        this.turn = rates.first() > rates.second()
                ? Math.max(
                        0,
                        secondGoal - firstGoal * (rates.second() - rates.arrival()) / (rates.first() - rates.second()))
                : 0;
        this.spread = rates.first() < rates.second() ? SPREAD : 0;
        this.axisSlope = turn > 0 ? secondDecay : firstDecay;
        this.gentle = IntStream.rangeClosed(0, SLOPES)
                .mapToObj(i -> withFirstSlope(rates, axisSlope * i / SLOPES))
                .toArray(Slope[]::new);
        double steepest = Math.max(firstDecay, secondDecay);
        this.steep = IntStream.rangeClosed(0, SLOPES)
                .boxed()
                .flatMap(i -> Stream.of(
                        withFirstSlope(rates, axisSlope + (steepest - axisSlope) * i / SLOPES),
                        withSecondSlope(rates, secondDecay * i / SLOPES)))
                .toArray(Slope[]::new);
    }

    /** Solves lambda e^a + mu1 e^(b - a) + mu2 e^-b = lambda + mu1 + mu2 for the greater b. */
    private static Slope withFirstSlope(Rates rates, double a) {
        double rest = rates.first() + rates.second() - rates.arrival() * Math.expm1(a);
        return new Slope(a, logRoot(rates.first() * Math.exp(-a), rest, rates.second()));
    }

    /** Solves the same for the greater a. */
    private static Slope withSecondSlope(Rates rates, double b) {
        double rest = rates.arrival() + rates.first() - rates.second() * Math.expm1(-b);
        return new Slope(logRoot(rates.arrival(), rest, rates.first() * Math.exp(b)), b);
    }

    /** Returns the logarithm of the greater z with up z + down / z = sum. */
    private static double logRoot(double up, double sum, double down) {
        return Math.log((sum + Math.sqrt(Math.max(0, sum * sum - 4 * up * down))) / (2 * up));
    }

    @Override
    public double logChance(int first, int second) {
        double straight = Math.min(least(gentle, first, second), least(steep, first, second));
        double useful = Math.min(second, turn);
        double byAxis = Math.min(axisSlope * (first + useful) - fullCost, least(gentle, first, useful));
        return OverflowGuide.logSum(straight - spread * Math.log1p(Math.max(0, -straight)), byAxis);
    }

    private double least(Slope[] slopes, double first, double second) {
        double least = Double.POSITIVE_INFINITY;
        for (Slope slope : slopes) {
            least = Math.min(least, slope.a() * (first - firstGoal) + slope.b() * (second - secondGoal));
        }
        return least;
    }
}
