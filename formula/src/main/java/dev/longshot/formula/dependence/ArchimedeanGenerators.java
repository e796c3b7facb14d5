package dev.longshot.formula.dependence;

import static dev.longshot.formula.distribution.LogProbabilities.logComplement;
import static dev.longshot.formula.distribution.LogProbabilities.logSum;

import dev.longshot.formula.dependence.ArchimedeanCopula.Generator;
import dev.longshot.formula.distribution.Bisection;
import java.util.function.IntToDoubleFunction;

/** The generators of the {@link ArchimedeanCopula}s. Each hazard is a sum of positive terms, so nothing cancels. */
final class ArchimedeanGenerators {
    private static final double LOG_ZERO = Double.NEGATIVE_INFINITY;

    private ArchimedeanGenerators() {}

    /** &phi;(u) = u<sup>-&theta;</sup> - 1. */
    record Clayton(double theta) implements Generator {
        @Override
        public double logValue(double logUniform) {
            return logExpm1(-theta * logUniform);
        }

        @Override
        public double logUniform(double logValue) {
            return -logSum(0, logValue) / theta;
        }

        @Override
        public double logNext(int given, double logSum, double hazard) {
            return logSum(0, logSum) + logExpm1(hazard / (1 / theta + given));
        }
    }

    /**
     * &phi;(u) = (-log u)<sup>&theta;</sup>. With x = s<sup>1/&theta;</sup>, the size of &psi;<sup>(m)</sup>(s) is e<sup>-x</sup> s<sup>-m</sup> times a
     * polynomial in x.
     */
    static final class Gumbel implements Generator {
        private final double theta;
        private final double[][] logCoefficients;

        Gumbel(double theta, int dimension) {
            this.theta = theta;
            this.logCoefficients = new double[dimension][];
            logCoefficients[0] = new double[] {0};
            for (int m = 0; m + 1 < dimension; m++) {
                int order = m;
                logCoefficients[m + 1] = nextRow(logCoefficients[m], j -> order - j / theta, j -> 1 / theta);
            }
        }

        @Override
        public double logValue(double logUniform) {
            return theta * Math.log(-logUniform);
        }

        @Override
        public double logUniform(double logValue) {
            return -Math.exp(logValue / theta);
        }

        /** Solves for the growth log(1 + t / s). */
        @Override
        public double logNext(int given, double logSum, double hazard) {
            double logX = logSum / theta;
            double[] logShares = logShares(logCoefficients[given], logX);
            double growth = Bisection.root(g -> g <= 0
                    ? -hazard
                    : Math.exp(logX + logExpm1(g / theta)) + decay(logShares, j -> (given - j / theta) * g) - hazard);
            return logSum + logExpm1(growth);
        }
    }

    /**
     * &phi;(u) = -log((1 - e<sup>-&theta;u</sup>) / c), where c = 1 - e<sup>-&theta;</sup>. With y = c e<sup>-s</sup>, the size of
     * &psi;<sup>(m)</sup>(s) is y (1 - y)<sup>-m</sup> / &theta; times an Eulerian polynomial in y.
     */
    static final class Frank implements Generator {
        private final double theta;
        private final double logC;
        private final double[][] logEulerian;

        Frank(double theta, int dimension) {
            this.theta = theta;
            this.logC = logComplement(-theta);
            this.logEulerian = new double[dimension][];
            logEulerian[1] = new double[] {0};
            for (int m = 1; m + 1 < dimension; m++) {
                int order = m;
                logEulerian[m + 1] = nextRow(logEulerian[m], j -> j + 1, j -> order - 1 - j);
            }
        }

        @Override
        public double logValue(double logUniform) {
            if (logUniform > Math.log(0.5)) {
                double logGap = logExpm1(-theta * Math.expm1(logUniform)) - theta - logC;
                return Math.log(-logComplement(logGap));
            }
            return Math.log(logC - logComplement(-theta * Math.exp(logUniform)));
        }

        @Override
        public double logUniform(double logValue) {
            double t = Math.exp(logValue);
            double upperTail = Math.log1p(Math.expm1(theta) * -Math.expm1(-t)) / theta;
            if (upperTail < 0.5) {
                return Math.log1p(-upperTail);
            }
            // Where y underflows, -log(1 - y) is y.
            double logY = logC - t;
            return (logY < -40 ? logY : Math.log(-logComplement(logY))) - Math.log(theta);
        }

        @Override
        public double logNext(int given, double logSum, double hazard) {
            double logY = logC - Math.exp(logSum);
            double odds = 1 / Math.expm1(-logY);
            double[] logShares = logShares(logEulerian[given], logY);
            return Math.log(Bisection.root(t -> t <= 0
                    ? -hazard
                    : t + given * Math.log1p(odds * -Math.expm1(-t)) + decay(logShares, j -> j * t) - hazard));
        }
    }

    /** Returns the logarithms of the next polynomial's coefficients. Coefficient j adds to j and to j + 1, by these factors. */
    private static double[] nextRow(double[] row, IntToDoubleFunction toSame, IntToDoubleFunction toNext) {
        double[] next = new double[row.length + 1];
        next[0] = LOG_ZERO;
        for (int j = 0; j < row.length; j++) {
            next[j] = logSum(next[j], row[j] + Math.log(toSame.applyAsDouble(j)));
            next[j + 1] = row[j] + Math.log(Math.max(0, toNext.applyAsDouble(j)));
        }
        return next;
    }

    /** Returns the logarithm of each term's share of a polynomial. */
    private static double[] logShares(double[] logCoefficients, double logArgument) {
        double[] shares = new double[logCoefficients.length];
        double total = LOG_ZERO;
        for (int j = 0; j < shares.length; j++) {
            shares[j] = logCoefficients[j] + j * logArgument;
            total = logSum(total, shares[j]);
        }
        for (int j = 0; j < shares.length; j++) {
            shares[j] -= total;
        }
        return shares;
    }

    /** Returns minus the logarithm of what is left of a sum when each term's logarithm falls by this much. */
    private static double decay(double[] logShares, IntToDoubleFunction fall) {
        double lost = 0;
        for (int j = 0; j < logShares.length; j++) {
            lost -= Math.exp(logShares[j]) * Math.expm1(-fall.applyAsDouble(j));
        }
        if (lost < 0.5) {
            return -Math.log1p(-lost);
        }
        double logLeft = LOG_ZERO;
        for (int j = 0; j < logShares.length; j++) {
            logLeft = logSum(logLeft, logShares[j] - fall.applyAsDouble(j));
        }
        return -logLeft;
    }

    private static double logExpm1(double x) {
        return x + logComplement(-x);
    }
}
