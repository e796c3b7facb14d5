package dev.longshot.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.InputException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CopulasTest {
    private static TomlModel joined(int size, String law, String table) {
        return new TomlModel("formula", """
                event = "max(x) <= 0.5"
                constants.at = [0, 1, 3]
                inputs.x = { size = %d, distribution = %s }
                correlations = [{ between = "x", %s }]
                """.formatted(size, law, table));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/copulas.csv", delimiter = '|')
    void isAccurateInTheBodyAndInBothTails(String copula, String draws, String expected) {
        double[] gaussians = numbers(draws);

        assertThat(joined(gaussians.length, "'normal'", copula)
                        .stepWith(gaussians)
                        .values())
                .containsExactly(numbers(expected), within(1e-6));
    }

    /** These are the copulas at (1/2, 1/2, 1/2). That of an elliptical one is 1/8 + 3 asin(r) / (4 pi). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            copula = 'gumbel', theta = 2            | 0.30102374
            copula = 'clayton', theta = 2           | 0.31622777
            copula = 'frank', theta = 5             | 0.30643463
            copula = 'student', df = 3, value = 0.5 | 0.25
            """)
    void hasItsJointProbability(String copula, double probability) {
        joined(3, "'uniform'", copula).assertProbability(probability, 100_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'gumbel', theta = 100",
                "'gumbel', theta = 1.0000001",
                "'clayton', theta = 100",
                "'clayton', theta = 1e-9",
                "'frank', theta = 100",
                "'frank', theta = 1e-9",
                "'student', df = 1, value = 0.99",
                "'student', df = 1e6, value = -0.1"
            })
    void staysFiniteAtExtremeDraws(String copula) {
        TomlModel model = joined(6, "'normal'", "copula = " + copula);
        SplittableRandom random = new SplittableRandom(1);

        for (int i = 0; i < 100; i++) {
            double[] draws = random.doubles(6, -45, 45).toArray();
            assertThat(Arrays.stream(model.stepWith(draws).values()))
                    .as(Arrays.toString(draws))
                    .allMatch(Double::isFinite);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            copula = 'gumbel', value = 0.5           | copula = 'gumbel', theta = 2
            copula = 'clayton', value = 0.5          | copula = 'clayton', theta = 2
            copula = 'frank', value = -0.4567009582  | copula = 'frank', theta = -5
            copula = 'gumbel', value = 0             | value = 0
            copula = 'student', df = 3, value = '1 / 3' | copula = 'student', df = 3, value = 0.5
            value = '1 / 3'                          | value = 0.5
            """)
    void findsItsParameterFromKendallsTau(String withTau, String own) {
        assertThat(joined(2, "'normal'", withTau + ", kind = 'kendall'")
                        .stepWith(1, -2)
                        .values())
                .containsExactly(joined(2, "'normal'", own).stepWith(1, -2).values(), within(1e-8));
    }

    /** The first two are closed forms. The Bernoulli pair's is from quadrature of the bivariate normal law. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'lognormal', mean = 1, sd = 1 | 'pearson'  | 0.5           | log(1.5) / log(2)
            'lognormal', mu = 0, sigma = 3 | 'pearson' | 0.01          | log(1 + 0.01 * expm1(9)) / 9
            'uniform'                     | 'pearson'  | -0.7          | 2 * sin(-0.7 * pi / 6)
            'bernoulli', p = 0.01         | 'pearson'  | 0.0773601845 | 0.4
            'gumbel', mean = 1, sd = 1    | 'spearman' | 0.5           | 0.5176380902
            """)
    void findsTheCorrelationOfTheGaussians(String law, String kind, double stated, String gaussian) {
        TomlModel converted = joined(2, law, "kind = " + kind + ", value = " + stated);
        TomlModel direct = joined(2, law, "value = '" + gaussian + "'");

        // The factor of the matrix shows in how it restates a gradient.
        assertThat(converted.inputs().inputGradient(new double[] {0, 1}))
                .containsExactly(direct.inputs().inputGradient(new double[] {0, 1}), within(1e-6));
        assertThat(converted.inputs().inputNotes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "matrix = [[1, 0.5, 0.125], [0.5, 1, '1 / 4'], [0.125, 0.25, 1]]",
                "matrix = [[1], [0.5, 1], [0.125, 0.25, 1]]",
                "value = '0.5^abs(at[i] - at[j])'"
            })
    void readsAMatrixOrAFormulaOfPositions(String table) {
        TomlModel model = joined(3, "'normal'", table);

        assertThat(model.stepWith(1, 0, 0).values()).containsExactly(new double[] {1, 0.5, 0.125}, within(1e-15));
        assertThat(model.stepWith(0, 1, 0).observe("x[2]") * model.observe("x[3]"))
                .isCloseTo(0.25 - 0.5 * 0.125, within(1e-15));
    }

    @Test
    void takesASmoothFormulaWhoseMatrixIsSingularToRounding() {
        double[] draws = new double[100];
        draws[0] = 1;

        assertThat(joined(100, "'normal'", "value = 'exp(-((i - j) / 20)^2)'")
                        .stepWith(draws)
                        .observe("x[21]"))
                .isCloseTo(Math.exp(-1), within(1e-8));
    }

    @Test
    void notesAMissingKindOnlyWhereItMatters() {
        String lognormal = "'lognormal', mean = 1, sd = 1";

        assertThat(joined(2, lognormal, "value = 0.5").inputs().inputNotes())
                .singleElement()
                .asString()
                .contains("model.correlations[1] has no kind", "x[1] and x[2]", "then 0.414");
        assertThat(joined(2, lognormal, "value = 0.5, kind = 'gaussian'")
                        .inputs()
                        .inputNotes())
                .isEmpty();
        assertThat(joined(2, "'lognormal', mean = 1, sd = 0.05", "value = 0.5")
                        .inputs()
                        .inputNotes())
                .isEmpty();
    }

    @Test
    void leavesAFixedInputOutOfItsCopula() {
        TomlModel model = joined(
                3, "'normal', mean = 0, sd = [1, 0, 1]", "kind = 'pearson', matrix = [[1], [0.5, 1], [0.6, 0.5, 1]]");

        assertThat(model.stepWith(1, 5, 1).values()).containsExactly(new double[] {1, 0, 1.4}, within(1e-15));
        assertThat(model.inputs().inputNotes()).singleElement().asString().contains("x[2] is fixed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'lognormal', mean = 1, sd = 2 | kind = 'pearson', value = -0.3 | x[1] and x[2] cannot have a Pearson correlation of -0.3. It must lie between -0.2 and 1
            'lognormal', mean = 1, sd = 1 | kind = 'pearson', value = -0.4 | can be stronger than those of the stated kind
            'cauchy'              | kind = 'pearson', value = 0.3    | needs a finite variance, which x[1] lacks
            'poisson', mean = 1   | kind = 'spearman', value = 0.3   | values of x[1] can tie
            'table', values = [1, 2, 3], weights = [1, 1e-9, 1] | value = 0.3 | its value 2 is very rare
            'normal' | kind = 'pearson'                              | [1].value: is missing
            'normal' | value = 0.1, matrix = [[1]]                   | cannot stand beside a value
            'normal' | matrix = [[1, 0], [0, 1]]                     | must have 3 rows of 3 numbers
            'normal' | matrix = [1, 0, 0]                            | must have 3 rows of 3 numbers
            'normal' | matrix = [[4], [0, 1], [0, 0, 1]]             | Divide each covariance
            'normal' | matrix = [[1, 0.2, 0], [0, 1, 0], [0, 0, 1]]  | must be symmetric
            'normal' | matrix = [[1], [0.9, 1], [-0.9, 0.9, 1]]      | not positive definite: the correlations of x[3]
            'normal' | value = '0.5^(j - i)'                         | Make it symmetric
            'normal' | value = 'i + j'                               | but is 3 for i = 1 and j = 2
            'normal' | value = '-0.6 + 0 * i'                        | not positive definite
            'normal' | value = 'x[1] * i'                            | must be known before the run
            'normal' | value = 0.1, theta = 2                        | [1].theta: needs copula
            'normal' | copula = 'gumbel', value = 0.5                | takes theta, or else
            'normal' | copula = 'gumbel', theta = 0.5                | must be from 1 to 100
            'normal' | copula = 'frank', theta = -1                  | must be from 0 to 100
            'normal' | copula = 'clayton', kind = 'kendall', value = -0.5 | out of this copula's reach
            'normal' | copula = 'student', value = 0.5               | [1].df: is missing
            'normal' | copula = 'student', df = 3, value = 0.5, kind = 'pearson' | a Student copula takes "kendall"
            'normal' | value = 0.1 }, { between = 'x[2:3]', copula = 'frank', theta = 1 | x[2] is in model.correlations[1] too
            """)
    void namesTheKeyOfAMistake(String law, String table, String message) {
        assertThatThrownBy(() -> joined(3, law, table))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
