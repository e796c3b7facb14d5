package dev.longshot.models.formula.chain;

import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Operation;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.language.Terms;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayList;
import java.util.List;

/** The race of any chain: it computes every rate at every step. */
final class ComputedRace implements Race {
    private final List<Transition> transitions;
    private final Frame frame;
    private final int totalSlot;
    private final int firstRate;
    private final int count;
    private final Routine rates;

    ComputedRace(List<Transition> transitions, Frame frame, int totalSlot) {
        this.transitions = transitions;
        this.frame = frame;
        this.totalSlot = totalSlot;
        this.firstRate = frame.layout().size();
        this.count = transitions.size();
        List<Assignment> assignments = new ArrayList<>();
        for (Transition transition : transitions) {
            Term guard = frame.checked(transition.guard());
            Term rate = transition.rate().term();
            // A product needs no branch, but only a constant is sure to be finite where the guard fails.
            Term guarded = rate instanceof Constant
                    ? Terms.apply(Operation.MULTIPLY, guard, rate)
                    : Terms.apply(Operation.IF, guard, rate, Terms.number(0));
            assignments.add(new Assignment(frame.layout().allocate(Term.SCALAR), guarded));
        }
        this.rates = frame.program().assign(assignments).compile(List.of());
    }

    @Override
    public int winner(double[] state, double uniform) {
        rates.run(state, 0);
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += rate(state, i);
            state[firstRate + i] = total;
        }
        state[totalSlot] = total;
        return Race.search(state, firstRate, count, uniform);
    }

    @Override
    public double rates(double[] state, double[] into) {
        rates.run(state, 0);
        double total = 0;
        for (int i = 0; i < count; i++) {
            into[i] = rate(state, i);
            total += into[i];
        }
        state[totalSlot] = total;
        return total;
    }

    private double rate(double[] state, int index) {
        double rate = state[firstRate + index];
        if (!Transition.isRate(rate)) {
            throw failure(transitions.get(index).rate(), rate, state);
        }
        return rate;
    }

    private RuntimeException failure(Formula rate, double value, double[] state) {
        Source source = rate.source();
        return Double.isNaN(value)
                ? source.notANumber(frame.describe(state))
                : Transition.badRate(rate, value, " for " + frame.describe(state));
    }
}
