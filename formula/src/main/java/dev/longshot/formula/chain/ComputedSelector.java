package dev.longshot.formula.chain;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;

import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term;
import java.util.ArrayList;
import java.util.List;

/** The selector for any chain: it computes every rate at every step. */
final class ComputedSelector implements TransitionSelector {
    private final List<GuardedTransition> transitions;
    private final StateLayout layout;
    private final int totalRateSlot;
    private final int firstRate;
    private final int count;
    private final Routine computeRates;

    ComputedSelector(List<GuardedTransition> transitions, StateFormulas formulas, int totalRateSlot) {
        this.transitions = transitions;
        this.layout = formulas.layout();
        this.totalRateSlot = totalRateSlot;
        this.firstRate = layout.memory().size();
        this.count = transitions.size();
        List<Store> stores = new ArrayList<>();
        for (GuardedTransition transition : transitions) {
            stores.add(new Store(
                    layout.memory().allocate(Term.SCALAR),
                    transition.guarded(transition.rate().term(), layout)));
        }
        this.computeRates = formulas.newRoutine().store(stores).compile(List.of());
    }

    @Override
    public int select(double[] state, double uniform) {
        computeRates.run(state, NO_CHOICE);
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += checkedRate(state, i);
            state[firstRate + i] = total;
        }
        state[totalRateSlot] = total;
        return TransitionSelector.search(state, firstRate, count, uniform);
    }

    @Override
    public double rates(double[] state, double[] into) {
        computeRates.run(state, NO_CHOICE);
        double total = 0;
        for (int i = 0; i < count; i++) {
            into[i] = checkedRate(state, i);
            total += into[i];
        }
        state[totalRateSlot] = total;
        return total;
    }

    private double checkedRate(double[] state, int index) {
        double rate = state[firstRate + index];
        if (!GuardedTransition.isValidRate(rate)) {
            throw transitions.get(index).invalidRate(rate, layout.describe(state));
        }
        return rate;
    }
}
