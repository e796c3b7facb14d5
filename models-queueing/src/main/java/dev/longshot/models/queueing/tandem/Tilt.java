package dev.longshot.models.queueing.tandem;

import java.util.function.DoubleConsumer;

/**
 * The tandem queue's change of measure: each rate is multiplied by what its move gains under the guide. Where the swap
 * of the arrival rate with a service rate (Parekh and Walrand) is sound, this is that swap; near the axes it spares the
 * swap's heavy tail.
 */
final class Tilt {
    /** The tilted law in one state: where a uniform passes from move to move, and each move's log likelihood ratio. */
    private static final class Law {
        double arrivalCut;
        double transferCut;
        final double[] logRatios = new double[3];
    }

    private final Rates rates;
    private final OverflowGuide guide;
    private final int side;

    /** The laws of short queues, which would otherwise cost each step four transcendental functions. */
    private final Law[] laws;

    Tilt(Rates rates, OverflowGuide guide, int threshold) {
        this.rates = rates;
        this.guide = guide;
        this.side = Math.min(2 * threshold, OverflowGuide.LONGEST_TABULATED / 2) + 1;
        this.laws = new Law[side * side];
        for (int cell = 0; cell < laws.length; cell++) {
            laws[cell] = law(cell / side, cell % side);
        }
    }

    /** Returns 2 for an arrival, 1 for a transfer and 0 for a departure. */
    int draw(int first, int second, double uniform, DoubleConsumer logRatio) {
        Law law = first < side && second < side ? laws[first * side + second] : law(first, second);
        int move = (uniform < law.arrivalCut ? 1 : 0) + (uniform < law.transferCut ? 1 : 0);
        logRatio.accept(law.logRatios[move]);
        return move;
    }

    private Law law(int first, int second) {
        double here = guide.logChance(first, second);
        double arrivalGain = guide.logChance(first + 1, second) - here;
        double transferGain = first == 0 ? 0 : guide.logChance(first - 1, second + 1) - here;
        double departureGain = second == 0 ? 0 : guide.logChance(first, second - 1) - here;
        double arrival = rates.arrival() * Math.exp(arrivalGain);
        double transfer = first == 0 ? 0 : rates.first() * Math.exp(transferGain);
        double departure = second == 0 ? 0 : rates.second() * Math.exp(departureGain);
        double tiltedTotal = arrival + transfer + departure;
        double total = rates.arrival() + (first == 0 ? 0 : rates.first()) + (second == 0 ? 0 : rates.second());
        double logTotals = Math.log(tiltedTotal / total);
        Law law = new Law();
        law.arrivalCut = arrival / tiltedTotal;
        law.transferCut = (arrival + transfer) / tiltedTotal;
        law.logRatios[0] = logTotals - departureGain;
        law.logRatios[1] = logTotals - transferGain;
        law.logRatios[2] = logTotals - arrivalGain;
        return law;
    }
}
