package dev.longshot.formula.chain;

import dev.longshot.api.Transitions;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lists a Markov decision process as a chain. In each state, all enabled choices must have the same law of the next state. */
final class CheckedChoices extends ForwardingTransitions {
    private final Choices choices;

    CheckedChoices(Transitions<double[]> compiled, Choices choices) {
        super(compiled);
        this.choices = choices;
    }

    @Override
    public void rates(double[] state, double[] rates) {
        super.rates(state, rates);
        Map<Integer, List<Choices.Option>> enabled = choices.enabled(rates);
        if (enabled.size() > 1) {
            choices.commonLaw(state, enabled, options -> lawOfNextState(state, options), next -> next);
        }
    }

    private Map<DoubleBuffer, Double> lawOfNextState(double[] state, List<Choices.Option> options) {
        Map<DoubleBuffer, Double> law = new HashMap<>();
        for (Choices.Option option : options) {
            double[] next = state.clone();
            jump(next, option.transition(), 0);
            law.merge(comparableKey(next), option.probability(), Double::sum);
        }
        return law;
    }
}
