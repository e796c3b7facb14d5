package dev.longshot.toolkit.cycles;

import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.toolkit.MarkovChain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One state of a chain. Each visit begins a cycle that is independent of all before it. */
final class RegenerationState<S> implements RecurrentSet<S> {
    static final Parameter<List<Double>> KEY = Parameter.number(
                    "state", "The key of the state at which cycles begin, or of one in their region")
            .list()
            .optional();

    private final MarkovChain<S> chain;
    private final double[] key;
    private final double severity;

    RegenerationState(MarkovChain<S> chain, List<Double> key) {
        this.chain = chain;
        this.key = key.stream().mapToDouble(number -> number + 0.0).toArray();
        this.severity = chain.process().severity(stateOfChain().orElseThrow());
    }

    static <S> RegenerationState<S> read(Settings table, Model<S> model) {
        if (!MarkovChain.isChain(model)) {
            throw table.invalid(KEY, "is for a Markov chain, and this model lists no transitions");
        }
        MarkovChain<S> chain = MarkovChain.of(model);
        if (table.get(KEY).size() != chain.keyLength()) {
            throw table.invalid(KEY, CyclePlan.OF_ANOTHER_MODEL);
        }
        return new RegenerationState<>(chain, table.get(KEY));
    }

    @Override
    public boolean contains(S state) {
        if (chain.process().severity(state) != severity) {
            return false;
        }
        double[] other = chain.transitions().key(state);
        for (int i = 0; i < key.length; i++) {
            if (other[i] != key[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isLeftAt(S state) {
        return true;
    }

    @Override
    public Optional<S> stateOfChain() {
        S state = chain.start();
        chain.transitions().restore(state, key.clone());
        return Optional.of(state);
    }

    @Override
    public Settings writeTo(Settings table) {
        return table.with(KEY, Arrays.stream(key).boxed().toList());
    }
}
