package dev.longshot.formula.dependence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelationMatrixTest {
    private final CorrelationMatrix matrix = new CorrelationMatrix("correlations");

    private static List<Variable> inSlots(int... slots) {
        return IntStream.of(slots)
                .mapToObj(slot -> new Variable(slot, Term.SCALAR))
                .toList();
    }

    private GaussianCopula copula() {
        return matrix.toCopula(slot -> "g" + slot);
    }

    /** With a correlation of 0.6, the second Gaussian becomes 0.6 times the first plus 0.8 times itself. */
    @Test
    void correlatesOnlyItsOwnSlots() {
        matrix.add("first", inSlots(2, 0), (i, j) -> 0.6);
        double[] memory = {10, 7, 1};
        double[] shifted = {7, 10, 7, 1};

        copula().correlate(memory);
        copula().withSlots(slot -> slot + 1).correlate(shifted);

        assertThat(memory).containsExactly(new double[] {8.6, 7, 1}, within(1e-14));
        assertThat(shifted).containsExactly(new double[] {7, 8.6, 7, 1}, within(1e-14));
    }

    @Test
    void blamesTheGroupThatContradictsAnother() {
        matrix.add("first", inSlots(0, 1, 2), (i, j) -> 0.1);
        matrix.add("second", inSlots(1, 2), (i, j) -> 0.2);

        assertThatThrownBy(this::copula).hasMessageStartingWith("second: g1 and g2 have another correlation");
    }

    @Test
    void refusesAnythingButDifferentScalars() {
        List<Variable> vectors = List.of(new Variable(0, 2), new Variable(2, 2));
        for (List<Variable> variables : List.of(inSlots(0), inSlots(0, 1, 0), vectors)) {
            assertThatThrownBy(() -> matrix.add("first", variables, (i, j) -> 0.1))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    /** Three Gaussians cannot all have a correlation below -1/2. */
    @Test
    void refusesAMatrixThatIsNotPositiveDefinite() {
        matrix.add("first", inSlots(0, 1, 2), (i, j) -> -0.51);

        assertThatThrownBy(this::copula)
                .hasMessageStartingWith("correlations: ")
                .hasMessageContainingAll("not positive definite", "g2");
    }
}
