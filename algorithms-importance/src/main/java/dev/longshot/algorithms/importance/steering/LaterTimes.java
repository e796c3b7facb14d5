package dev.longshot.algorithms.importance.steering;

/** The chance of the event at the hitting times that are too far off for any piece. It depends on the time alone. */
final class LaterTimes {
    private final Approach[] approaches;
    private final double stopRate;
    private final double logHighestRate;

    /** That of each approach, over the highest. */
    private final double[] rates;

    private double logChance;
    private double meanLag;
    private double meanInverseLength;

    LaterTimes(SteeringPlan plan) {
        this.approaches = plan.approaches().toArray(Approach[]::new);
        this.stopRate = plan.stopRate();
        this.logHighestRate = plan.exponent()
                * plan.approaches().stream()
                        .mapToDouble(Approach::logRate)
                        .max()
                        .orElse(0);
        this.rates = plan.approaches().stream()
                .mapToDouble(approach -> Math.exp(plan.exponent() * approach.logRate() - logHighestRate))
                .toArray();
    }

    void moveTo(int time) {
        double total = 0;
        double lagSum = 0;
        double inverseSum = 0;
        for (int index = 0; index < approaches.length; index++) {
            Approach approach = approaches[index];
            double first = Math.max(approach.firstTime() - time, approach.length() + 1.0);
            double count = approach.lastTime() - time - first + 1;
            if (count > 0) {
                // A plain path may be stopped before those times, or among them.
                double seen = count / (1 + stopRate * count);
                double arrives = stopRate == 0 ? 1 : Math.exp(-stopRate * (first - approach.length()));
                double weight = rates[index] * arrives * seen;
                total += weight;
                lagSum += weight * (first + seen / 2);
                inverseSum += weight / approach.length();
            }
        }
        logChance = total > 0 ? logHighestRate + Math.log(total) : Double.NEGATIVE_INFINITY;
        meanLag = total > 0 ? lagSum / total : 0;
        meanInverseLength = total > 0 ? inverseSum / total : 0;
    }

    double logChance() {
        return logChance;
    }

    double meanLag() {
        return meanLag;
    }

    /** Returns the mean of one over the steps that a route needs, which says how soon a path may set out on one. */
    double meanInverseLength() {
        return meanInverseLength;
    }
}
