package dev.longshot.formula.network;

import java.util.ArrayList;
import java.util.List;

/** Gathers the variables of a model, and the ways in which its commands fire. */
public final class Network {
    /** The kinds of model that can be run. */
    public enum Kind {
        /** Of several enabled commands, each is taken with the same probability. */
        DISCRETE_CHAIN,
        CONTINUOUS_CHAIN,
        DECISION_PROCESS,
        MARKOV_AUTOMATON;

        public boolean isDiscreteTime() {
            return this == DISCRETE_CHAIN || this == DECISION_PROCESS;
        }

        boolean hasChoices() {
            return this == DECISION_PROCESS || this == MARKOV_AUTOMATON;
        }
    }

    private final String file;
    private final Kind kind;
    private final NetworkVariables variables = new NetworkVariables();
    private final List<Synchronisation> synchronisations = new ArrayList<>();

    /** A name, and for each module that takes part, the commands of which one must fire. */
    record Synchronisation(String name, List<List<ModuleCommand>> parts) {}

    /** Takes the file to blame for an error in the model as a whole. */
    public Network(String file, Kind kind) {
        this.file = file;
        this.kind = kind;
    }

    /** Refuses a model that has more ways to fire than can be compiled. */
    public static void requireRoom(int count, Place place) {
        if (count > Composition.MAX_MOVES) {
            throw place.error("the model is too large: it has over " + Composition.MAX_MOVES + " transitions.");
        }
    }

    public Kind kind() {
        return kind;
    }

    public NetworkVariables variables() {
        return variables;
    }

    /**
     * Lets one enabled command of each part fire together with the others. Their weights are multiplied. A command that
     * fires alone is the only one of the only part.
     *
     * @param name what the routes to the event call it
     */
    public void synchronise(String name, List<List<ModuleCommand>> parts) {
        synchronisations.add(new Synchronisation(name.replaceAll("\\p{Cc}", " "), parts));
    }

    /** Writes out every way to fire, once every variable has its start. */
    public ComposedNetwork compose() {
        Composition composition = new Composition(file, variables, kind == Kind.MARKOV_AUTOMATON);
        synchronisations.forEach(composition::add);
        return new ComposedNetwork(file, kind, variables, composition.moves(), composition.choiceNames());
    }
}
