package dev.longshot.models.queueing.tandem;

/**
 * The chance that the total reaches the threshold, were the first server never idle: r2^d + c r1^x2 (r1^d - r2^d), with
 * r the loads, d the customers missing, and c = (mu2 - lambda) / (mu2 - mu1). Each term is harmonic away from the axes,
 * and c makes the sum so where the second queue is empty.
 */
record TotalGuide(Rates rates, int threshold) implements OverflowGuide {
    @Override
    public double logChance(int first, int second) {
        int missing = Math.max(0, threshold - first - second);
        double slower = Math.min(rates.first(), rates.second());
        double faster = Math.max(rates.first(), rates.second());
        double contrast = Math.log1p((faster - slower) / slower);
        double quotient = contrast == 0 ? missing / slower : -Math.expm1(-contrast * missing) / (faster - slower);
        double bySecond = missing * Math.log(rates.arrival() / rates.second());
        double byFirst = second * Math.log(rates.arrival() / rates.first())
                + missing * Math.log(rates.arrival() / slower)
                + Math.log((rates.second() - rates.arrival()) * quotient);
        return OverflowGuide.logSum(byFirst, bySecond);
    }
}
