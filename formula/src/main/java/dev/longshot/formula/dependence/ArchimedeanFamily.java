package dev.longshot.formula.dependence;

import dev.longshot.formula.distribution.Bisection;
import dev.longshot.formula.term.Term.Variable;
import java.util.List;

/** The Archimedean copulas, each with one parameter theta. */
public enum ArchimedeanFamily {
    /** High values come together. Theta is at least 1. */
    GUMBEL,
    /** Low values come together. Theta is at least 0. */
    CLAYTON,
    /** Neither tail is special. Theta is negative only between two inputs. */
    FRANK;

    /** The greatest size of theta. Kendall's tau is then at least 0.96. */
    public static final double LARGEST_THETA = 100;

    private static final int DEBYE_PANELS = 2000;

    /** Returns the theta at which the inputs are independent. */
    public double independence() {
        return this == GUMBEL ? 1 : 0;
    }

    /** Returns the theta that gives this Kendall's tau, or one past the largest. */
    public double thetaOf(double tau) {
        return switch (this) {
            case GUMBEL -> 1 / (1 - tau);
            case CLAYTON -> 2 * tau / (1 - tau);
            case FRANK -> tau == 0 ? 0 : Math.copySign(Bisection.root(theta -> frankTau(theta) - Math.abs(tau)), tau);
        };
    }

    /** Joins the Gaussians of two or more scalars. */
    public Copula between(List<Variable> variables, double theta) {
        int[] slots = variables.stream().mapToInt(Variable::slot).toArray();
        if (Math.abs(theta - independence()) < 1e-15) {
            return GaussianCopula.INDEPENDENT;
        }
        ArchimedeanCopula.Generator generator = switch (this) {
            case GUMBEL -> new ArchimedeanGenerators.Gumbel(theta, slots.length);
            case CLAYTON -> new ArchimedeanGenerators.Clayton(theta);
            case FRANK -> new ArchimedeanGenerators.Frank(Math.abs(theta), slots.length);
        };
        return new ArchimedeanCopula(slots, generator, theta < 0 ? -1 : 1);
    }

    /** Computes 1 - 4 (1 - D(theta)) / theta, with Debye's function D by Simpson's rule. */
    private static double frankTau(double theta) {
        if (theta < 1e-2 || theta > 2 * LARGEST_THETA) {
            return Math.min(1, theta / 9);
        }
        double sum = 1 + theta / Math.expm1(theta);
        for (int i = 1; i < DEBYE_PANELS; i++) {
            double t = theta * i / DEBYE_PANELS;
            sum += (i % 2 == 0 ? 2 : 4) * t / Math.expm1(t);
        }
        return 1 - 4 * (1 - sum / (3 * DEBYE_PANELS)) / theta;
    }
}
