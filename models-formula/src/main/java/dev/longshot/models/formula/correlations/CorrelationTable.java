package dev.longshot.models.formula.correlations;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.dependence.CorrelationMatrix;
import dev.longshot.formula.dependence.CorrelationMatrix.Entries;
import dev.longshot.formula.language.PairFormula;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.models.formula.tables.FormulaTables;
import dev.longshot.models.formula.tables.NumberTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One table of {@code correlations}: whom it joins, and the numbers as the user stated them. */
final class CorrelationTable {
    /** What a stated correlation measures. */
    enum Kind {
        GAUSSIAN,
        PEARSON,
        SPEARMAN,
        KENDALL
    }

    enum Family {
        GAUSSIAN,
        STUDENT,
        GUMBEL,
        CLAYTON,
        FRANK
    }

    static final Parameter<List<String>> BETWEEN = Parameter.text(
                    "between", "The names of which every pair is correlated")
            .list();
    static final Parameter<String> VALUE =
            Parameter.text("value", "The correlation, between -1 and 1").optional();
    static final Parameter<Kind> KIND = Parameter.choice("kind", "What the correlation measures", Kind.class)
            .optional();
    static final Parameter<Family> COPULA = Parameter.choice("copula", "The form of the dependence", Family.class)
            .orElse(Family.GAUSSIAN);
    static final Parameter<String> THETA = Parameter.text("theta", "The parameter of a Gumbel, Clayton or Frank copula")
            .optional();
    static final Parameter<String> DEGREES =
            Parameter.text("df", "The degrees of freedom of a Student copula").optional();
    static final Parameter<List<List<String>>> MATRIX = Parameter.text("matrix", "The correlation of each pair")
            .list()
            .list()
            .optional();

    private static final String RANGE = "above -1 and below 1, for a positive definite matrix";
    private static final double ROUNDING = 1e-9;

    private final Settings settings;
    private final Scope scope;
    private final List<Variable> listed;

    /** The positions in that list of the variables that take part. */
    private final int[] kept;

    private final Optional<PairFormula> formula;

    /**
     * Reads the names.
     *
     * @param correlatable the variables that have Gaussians of their own, and the constants
     * @param varies tells the variables that take part from those that have one value only
     */
    CorrelationTable(Settings given, Scope scope, Scope correlatable, Predicate<Variable> varies) {
        this.settings = given.checked(List.of(BETWEEN, VALUE, MATRIX, KIND, COPULA, THETA, DEGREES));
        this.scope = scope;
        this.listed = readNames(correlatable);
        this.kept = IntStream.range(0, listed.size())
                .filter(i -> varies.test(listed.get(i)))
                .toArray();
        this.formula =
                has(VALUE) ? PairFormula.of(FormulaTables.source(settings, VALUE.name()), scope) : Optional.empty();
    }

    Settings settings() {
        return settings;
    }

    NumberTable numbers() {
        return new NumberTable(settings, scope);
    }

    List<Variable> variables() {
        return IntStream.of(kept).mapToObj(listed::get).toList();
    }

    /** Returns the listed variables that have one value only. */
    List<Variable> fixedVariables() {
        return IntStream.range(0, listed.size())
                .filter(i -> Arrays.binarySearch(kept, i) < 0)
                .mapToObj(listed::get)
                .toList();
    }

    boolean has(Parameter<?> key) {
        return settings.asMap().containsKey(key.name());
    }

    boolean isFormulaOfPositions() {
        return formula.isPresent();
    }

    /** Refuses a key that this table's copula has no use for. */
    void refuse(Parameter<?> key, String reason) {
        if (has(key)) {
            throw settings.invalid(key, reason);
        }
    }

    /** Makes an error in the value or the matrix, whichever was given. */
    InputException invalid(String problem) {
        return settings.invalid(has(MATRIX) ? MATRIX : VALUE, problem);
    }

    /** Returns the stated correlations, by position among the {@link #variables}. */
    Entries stated() {
        if (has(VALUE) == has(MATRIX)) {
            throw invalid(
                    has(VALUE)
                            ? "cannot stand beside a value. Keep one of them."
                            : "is missing. Give a correlation between -1 and 1, or a matrix.");
        } else if (has(MATRIX)) {
            double[][] rows = readMatrix();
            return (first, second) -> rows[kept[second]][kept[first]];
        } else if (formula.isPresent()) {
            return (first, second) -> computed(formula.get(), kept[first] + 1, kept[second] + 1);
        }
        double value = numbers().where(VALUE.name(), RANGE, r -> Math.abs(r) < 1);
        return (first, second) -> value;
    }

    private double computed(PairFormula pairs, int i, int j) {
        double value = pairs.at(i, j);
        double mirrored = pairs.at(j, i);
        if (Math.abs(value) < 1 && Math.abs(value - mirrored) <= ROUNDING) {
            return value;
        }
        String found = NumberText.of(value) + " for i = " + i + " and j = " + j;
        throw FormulaTables.source(settings, VALUE.name())
                .error(
                        Double.isNaN(value) || Math.abs(value - mirrored) <= ROUNDING
                                ? "must be " + RANGE + ", but is " + found + "."
                                : "is " + found + ", but " + NumberText.of(mirrored)
                                        + " with the two swapped. Make it symmetric, as with abs(i - j).");
    }

    /** Reads a square matrix, or its lower triangle with the diagonal. */
    private double[][] readMatrix() {
        int size = listed.size();
        List<?> given = settings.asMap().get(MATRIX.name()) instanceof List<?> list ? list : List.of();
        double[][] rows = IntStream.range(0, given.size())
                .mapToObj(row -> readRow(
                        FormulaTables.key(settings, MATRIX.name()) + "[" + (row + 1) + "]", (List<?>) given.get(row)))
                .toArray(double[][]::new);
        boolean isSquare = IntStream.range(0, rows.length).allMatch(row -> rows[row].length == size);
        if (rows.length != size
                || !(isSquare || IntStream.range(0, size).allMatch(row -> rows[row].length == row + 1))) {
            throw invalid(
                    "must have " + size + " rows of " + size + " numbers, one for each value that 'between' names.");
        }
        for (int row = 0; row < size; row++) {
            if (Math.abs(rows[row][row] - 1) > ROUNDING) {
                throw invalid("must have 1 on its diagonal, not " + entry(rows, row, row)
                        + ". Divide each covariance by its two standard deviations.");
            }
            for (int column = 0; column < row; column++) {
                if (isSquare && Math.abs(rows[row][column] - rows[column][row]) > ROUNDING) {
                    throw invalid("must be symmetric, but has " + entry(rows, row, column) + " and "
                            + entry(rows, column, row) + ".");
                } else if (Math.abs(rows[row][column]) >= 1) {
                    throw invalid("has " + entry(rows, row, column) + ". A correlation must be " + RANGE + ".");
                }
            }
        }
        return rows;
    }

    private double[] readRow(String key, List<?> row) {
        return FormulaTables.scalars(key, row, scope).stream()
                .mapToDouble(term -> {
                    if (term instanceof Constant constant) {
                        return constant.value();
                    }
                    throw new InputException(key, "must be known before the run. Use only numbers and constants.");
                })
                .toArray();
    }

    private static String entry(double[][] rows, int first, int second) {
        return NumberText.of(rows[first][second]) + " in row " + (first + 1) + ", column " + (second + 1);
    }

    /** Lists the scalars that the table names. It stops adding once there are more than any matrix could take. */
    private List<Variable> readNames(Scope correlatable) {
        List<Variable> scalars = new ArrayList<>();
        for (String name : settings.get(BETWEEN)) {
            FormulaSource source = new FormulaSource(FormulaTables.key(settings, BETWEEN.name()), name);
            if (scope.has(name) && !correlatable.has(name)) {
                throw source.error(
                        "has no noise of its own to correlate. Name an input, or a variable with a diffusion.");
            }
            if (!(correlatable.parse(source) instanceof Variable variable)) {
                throw source.error("must be a name, or elements of a vector such as z[1] or z[1:3].");
            }
            for (int i = 0; i < Math.max(1, variable.size()) && scalars.size() <= CorrelationMatrix.MAX_ENTRIES; i++) {
                scalars.add(new Variable(variable.slot() + i, Term.SCALAR));
            }
        }
        if (scalars.size() < 2
                || scalars.stream().mapToInt(Variable::slot).distinct().count() < scalars.size()) {
            throw settings.invalid(
                    BETWEEN, "must list two or more different names, such as [\"a\", \"b\"], or a vector.");
        }
        return scalars;
    }
}
