package dev.longshot.algorithms.exploration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.PhasedChain;
import dev.longshot.api.StochasticProcess;
import dev.longshot.api.Transitions;
import dev.longshot.fixtures.VectorChain;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.testkit.Contracts;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code explore} to closed forms on a chain with phases, and on one whose endless paths count. */
class PhasesTest {
    /** A unit that fails and is repaired. The event is that it is down when the first phase ends, or fails in the second. */
    private static class Unit implements StochasticProcess<double[]>, PhasedChain<double[]> {
        private final VectorChain jumps;
        private final List<Double> ends;

        Unit(double failure, double repair, boolean isDiscreteTime, Double... ends) {
            VectorChain chain = new VectorChain(state -> state[1] == 1 ? state[0] : 0, 0, 0)
                    .move("change", state -> state[0] == 0 ? failure : repair, state -> state[0] = 1 - state[0])
                    .move("stay", state -> isDiscreteTime ? 1 - (state[0] == 0 ? failure : repair) : 0, state -> {});
            this.jumps = isDiscreteTime ? chain.inDiscreteTime() : chain;
            this.ends = List.of(ends);
        }

        @Override
        public double[] newState() {
            return jumps.newState();
        }

        @Override
        public void start(double[] state, Noise noise) {
            jumps.start(state, noise);
        }

        /** Only the survey takes steps, and it needs no more than paths that end. */
        @Override
        public boolean step(double[] state, Noise noise) {
            return endPhase(state);
        }

        @Override
        public void copy(double[] from, double[] to) {
            jumps.copy(from, to);
        }

        @Override
        public double severity(double[] state) {
            return jumps.severity(state);
        }

        @Override
        public Transitions<double[]> transitions() {
            return jumps;
        }

        @Override
        public List<Double> phaseEnds() {
            return ends;
        }

        @Override
        public int phase(double[] state) {
            return (int) state[1];
        }

        @Override
        public boolean endPhase(double[] state) {
            return ++state[1] < ends.size();
        }
    }

    private static Result explore(Model<?> model) {
        return Experiment.of(model)
                .algorithm("explore")
                .relativeError(1e-3)
                .seed(1)
                .threads(1)
                .run();
    }

    /** The longest phases have too many ticks to be run to their end. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBoundsHoldOverShortAndLongPhases(boolean isDiscreteTime) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 25; i++) {
            double failure = Math.pow(10, random.nextDouble(-40, -1));
            double repair = Math.pow(10, random.nextDouble(-3, -0.5));
            double first = Math.ceil(Math.pow(10, random.nextDouble(0, 8)));
            double second = Math.ceil(Math.pow(10, random.nextDouble(0, 3)));
            double sum = failure + repair;
            double down = -Math.expm1(first * (isDiscreteTime ? Math.log1p(-sum) : -sum)) * failure / sum;
            double truth = down - (1 - down) * Math.expm1(second * (isDiscreteTime ? Math.log1p(-failure) : -failure));

            Result result = explore(Model.of(new Unit(failure, repair, isDiscreteTime, first, first + second), 1));

            Interval bounds = result.bounds().orElseThrow();
            assertThat(result.isSolved()).as("%s", result).isTrue();
            assertThat(truth).isBetween(bounds.low(), bounds.high());
        }
    }

    @Test
    void theTestkitCatchesAStepThatIsNotListed() {
        Unit skipping = new Unit(1, 1, false, 1.0, 2.0) {
            @Override
            public boolean step(double[] state, Noise noise) {
                state[1]++;
                return endPhase(state);
            }
        };

        assertThatThrownBy(() -> Contracts.assertModel(Model.of(skipping, 1)))
                .hasMessageContaining("neither a listed transition");
    }

    @Test
    void pathsThatNeverEndCountOnlyIfTheModelSaysSo() {
        Model<double[]> model = new VectorChain(state -> state[0] == 3 ? 1 : 0, 0)
                .move("is caught", state -> state[0] == 0 ? 1e-9 : 0, state -> state[0] = 1)
                .move("goes round", state -> state[0] == 1 || state[0] == 2 ? 1 : 0, state -> state[0] = 3 - state[0])
                .move("fails", state -> state[0] == 0 ? 2e-9 : 0, state -> state[0] = 3)
                .move("ends", state -> state[0] == 0 ? 1 - 3e-9 : 0, state -> state[0] = 4)
                .stopWhen(state -> state[0] == 4)
                .toReach(1);

        assertThat(explore(model).estimate()).isCloseTo(2e-9, within(1e-18));
        assertThat(explore(model.countingEndlessPaths()).estimate()).isCloseTo(3e-9, within(1e-18));
    }
}
