package dev.longshot.formula.prism;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.network.PathProperty;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The rewards of a PRISM model under one name. They can be asked about only where they measure time or count steps.
 *
 * @param name empty if it has none
 * @param ofStates what is earned in unit time, or in a step of discrete time
 * @param ofJumps what is earned by jumps, by their action; an empty one stands for those that have none
 * @param actions those of all the model's jumps
 */
public record RewardStructure(String name, List<Item> ofStates, Map<String, List<Item>> ofJumps, Set<String> actions) {
    /** A reward that is earned where a condition holds. */
    public record Item(Term guard, Term value) {}

    /** Returns what the reward until a goal measures, if it is 1 for each unit of time, or for each jump. */
    Optional<PathProperty.Question> questionUntil(Term goal) {
        if (ofJumps.isEmpty() && isOneUntil(goal, ofStates)) {
            return Optional.of(PathProperty.Question.MEAN_TIME);
        }
        return Optional.of(PathProperty.Question.MEAN_STEPS)
                .filter(steps -> ofStates.isEmpty()
                        && actions.stream()
                                .allMatch(action -> isOneUntil(goal, ofJumps.getOrDefault(action, List.of()))));
    }

    /** Returns the condition under which the reward is 1 in unit time, if it is 0 elsewhere. */
    Optional<Term> indicatedCondition() {
        return ofJumps.isEmpty() ? guardOfOne(ofStates) : Optional.empty();
    }

    private static boolean isOneUntil(Term goal, List<Item> items) {
        return guardOfOne(items)
                .filter(guard -> Logic.is(guard, 1) || TermGraph.areEqual(guard, Logic.not(goal)))
                .isPresent();
    }

    private static Optional<Term> guardOfOne(List<Item> items) {
        return items.size() == 1 && Logic.is(items.get(0).value(), 1)
                ? Optional.of(items.get(0).guard())
                : Optional.empty();
    }
}
