package dev.longshot.models.formula.correlations;

import static dev.longshot.models.formula.correlations.CorrelationTable.BETWEEN;
import static dev.longshot.models.formula.correlations.CorrelationTable.COPULA;
import static dev.longshot.models.formula.correlations.CorrelationTable.DEGREES;
import static dev.longshot.models.formula.correlations.CorrelationTable.KIND;
import static dev.longshot.models.formula.correlations.CorrelationTable.MATRIX;
import static dev.longshot.models.formula.correlations.CorrelationTable.THETA;
import static dev.longshot.models.formula.correlations.CorrelationTable.VALUE;

import dev.longshot.formula.dependence.ArchimedeanFamily;
import dev.longshot.formula.dependence.Copula;
import dev.longshot.formula.dependence.CorrelationMatrix;
import dev.longshot.formula.dependence.GaussianCopula;
import dev.longshot.formula.dependence.StudentCopula;
import dev.longshot.formula.term.NumberText;
import dev.longshot.models.formula.correlations.CorrelationTable.Family;
import dev.longshot.models.formula.correlations.CorrelationTable.Kind;
import java.util.function.IntFunction;

/** Reads a copula that is not Gaussian. One table gives all of it. */
record CopulaReader(CorrelationKinds kinds, IntFunction<String> slotNames) {
    /** The cost of a sample grows with the square of this. */
    private static final int MAX_JOINED = 200;

    Copula read(CorrelationTable table) {
        if (table.variables().size() > MAX_JOINED) {
            throw table.settings()
                    .invalid(
                            BETWEEN,
                            "this copula joins at most " + MAX_JOINED
                                    + " values. Build the dependence from a shared input.");
        }
        Family family = table.settings().get(COPULA);
        return family == Family.STUDENT ? student(table) : archimedean(table, ArchimedeanFamily.valueOf(family.name()));
    }

    private Copula student(CorrelationTable table) {
        table.refuse(THETA, "a Student copula takes df, and a value or a matrix.");
        Kind kind = table.settings().find(KIND).orElse(Kind.GAUSSIAN);
        if (kind == Kind.PEARSON || kind == Kind.SPEARMAN) {
            throw table.settings()
                    .invalid(KIND, "a Student copula takes \"kendall\", or no kind for its own correlations.");
        } else if (!table.has(DEGREES)) {
            throw table.settings().invalid(DEGREES, "is missing. A Student copula needs its degrees of freedom.");
        }
        double degrees = table.numbers().where(DEGREES.name(), "from 1 to 1e6", df -> df >= 1 && df <= 1e6);
        CorrelationMatrix.Entries entries = kinds.ofGaussians(table);
        if (table.variables().size() < 2) {
            return GaussianCopula.INDEPENDENT;
        }
        CorrelationMatrix matrix = new CorrelationMatrix(table.settings().path());
        CorrelationsReader.addTo(matrix, table, entries);
        return new StudentCopula(matrix.toCopula(slotNames), degrees);
    }

    private Copula archimedean(CorrelationTable table, ArchimedeanFamily family) {
        String usage = "this copula takes theta, or else one value with kind = \"kendall\".";
        table.refuse(DEGREES, usage);
        table.refuse(MATRIX, usage);
        boolean mayBeNegative =
                family == ArchimedeanFamily.FRANK && table.variables().size() <= 2;
        double least = mayBeNegative ? -ArchimedeanFamily.LARGEST_THETA : family.independence();
        String range = "from " + NumberText.of(least) + " to " + NumberText.of(ArchimedeanFamily.LARGEST_THETA);
        double theta;
        if (table.has(THETA)) {
            table.refuse(VALUE, usage);
            table.refuse(KIND, usage);
            theta = table.numbers()
                    .where(THETA.name(), range, given -> given >= least && given <= ArchimedeanFamily.LARGEST_THETA);
        } else if (table.has(VALUE)
                && !table.isFormulaOfPositions()
                && table.settings().find(KIND).orElse(Kind.GAUSSIAN) == Kind.KENDALL) {
            kinds.requireRanks(table);
            theta = family.thetaOf(
                    table.numbers().where(VALUE.name(), "above -1 and below 1", tau -> Math.abs(tau) < 1));
            if (theta < least || theta > ArchimedeanFamily.LARGEST_THETA) {
                throw table.invalid("is out of this copula's reach, whose theta must be " + range
                        + ". Try a Gaussian or Student copula.");
            }
        } else {
            throw table.settings().invalid(COPULA, usage);
        }
        return table.variables().size() < 2 ? GaussianCopula.INDEPENDENT : family.between(table.variables(), theta);
    }
}
