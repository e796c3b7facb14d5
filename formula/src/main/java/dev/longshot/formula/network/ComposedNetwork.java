package dev.longshot.formula.network;

import dev.longshot.api.Model;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import java.util.List;

/** A network as one list of moves, of which a property makes a model. A state with no enabled move stays as it is. */
public final class ComposedNetwork {
    final String file;
    final Network.Kind kind;
    final NetworkVariables variables;
    final List<Move> moves;
    final List<String> choiceNames;

    ComposedNetwork(
            String file, Network.Kind kind, NetworkVariables variables, List<Move> moves, List<String> choiceNames) {
        this.file = file;
        this.kind = kind;
        this.variables = variables;
        this.moves = moves;
        this.choiceNames = choiceNames;
    }

    /** Returns the condition that nothing can happen. */
    public Term isDeadlocked() {
        return Logic.not(Logic.any(moves.stream().map(Move::isEnabled)));
    }

    /** Returns the condition that a state is the initial one. */
    public Term isInitial() {
        return variables.isInitial();
    }

    /** Compiles the model that answers a property. Its opposite is compiled only if it is asked for. */
    public Model<?> model(PathProperty property) {
        Model<?> reaching = new PropertyMonitor(this, property, false)
                .build()
                .withOpposite(() -> new PropertyMonitor(this, property, true).build());
        return property.isNegated() ? reaching.negated() : reaching;
    }
}
