package dev.longshot.models.sde;

/**
 * A Brownian bridge from height a to height b, absorbed at height 0. Its laws come from the method of images, and are
 * sampled by inverting their tails at a unit exponential.
 */
final class Bridge {
    /** A term of exp(-40) is lost in the rounding of a double. */
    private static final double NEGLIGIBLE = 40;

    private static final double TOLERANCE = 1e-11;
    private static final int MOST_ITERATIONS = 100;

    /** Two over the variance of a step. */
    private final double stiffness;

    Bridge(double variance) {
        this.stiffness = 2 / variance;
    }

    /** Decides whether the bridge stays above 0. */
    boolean survives(double a, double b, double exponential) {
        return exponential < stiffness * a * b;
    }

    /** Returns the greater of the record so far and the bridge's maximum before absorption, given its fate. */
    double record(double a, double b, boolean survives, double record, double exponential) {
        if (survives && stiffness * a * b > NEGLIGIBLE) {
            boolean staysBelow = b < record && exponential <= stiffness * (record - a) * (record - b);
            return staysBelow ? record : freeMaximum(a, b, exponential);
        }
        // The first image bounds the tail, so inverting it alone bounds the maximum.
        double bound = survives
                ? freeMaximum(a, b, exponential - Math.log(survival(a, b)))
                : freeMaximum(a, -Math.abs(b), exponential);
        if (bound <= record) {
            return record;
        }
        return invertTail(a, b, survives, exponential, survives ? Math.max(record, b) : record, bound);
    }

    private double survival(double a, double b) {
        return -Math.expm1(-stiffness * a * b);
    }

    private double freeMaximum(double a, double b, double exponential) {
        return 0.5 * (a + b + Math.sqrt((b - a) * (b - a) + 4 * exponential / stiffness));
    }

    /** Finds where the log tail falls to minus the exponential, by the Illinois method; or an end of the bracket. */
    private double invertTail(double a, double b, boolean survives, double exponential, double from, double to) {
        double low = from;
        double high = to;
        double atLow = logTail(a, b, survives, low) + exponential;
        if (atLow <= 0) {
            return low;
        }
        double atHigh = logTail(a, b, survives, high) + exponential;
        double guess = high;
        double atGuess = Math.min(0, atHigh);
        for (int i = 0; i < MOST_ITERATIONS && Math.abs(atGuess) > TOLERANCE; i++) {
            boolean wasLow = atGuess > 0;
            guess = Double.isFinite(atHigh) ? low + (high - low) * atLow / (atLow - atHigh) : 0.5 * (low + high);
            atGuess = logTail(a, b, survives, guess) + exponential;
            if (atGuess > 0) {
                low = guess;
                atLow = atGuess;
                atHigh *= wasLow ? 0.5 : 1;
            } else {
                high = guess;
                atHigh = atGuess;
                atLow *= wasLow || i == 0 ? 1 : 0.5;
            }
        }
        return guess;
    }

    /** Returns log P(the maximum before absorption exceeds m | fate). */
    private double logTail(double a, double b, boolean survives, double m) {
        double sum = 0;
        double c = Math.abs(b);
        for (int k = 1; ; k++) {
            double z = k * m;
            double leading = image(z - a, survives ? z - b : z + c);
            sum += survives
                    ? leading + image(z + a, z + b) - image(z, z + b - a) - image(z, z + a - b)
                    : leading - image(z, z + a + c);
            if (!(leading > 1e-17 * Math.abs(sum))) {
                return Math.log(Math.max(0, survives ? sum / survival(a, b) : sum));
            }
        }
    }

    private double image(double u, double v) {
        return Math.exp(-stiffness * u * v);
    }
}
