package dev.longshot.formula.state;

import static dev.longshot.formula.compiler.Routine.NO_CHOICE;

import dev.longshot.api.InputException;
import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The formulas that are computed from a model's variables: its definitions, its severity and its stop. A state stores
 * the definitions and the severity, so every routine that changes a variable must {@linkplain #refresh refresh} them.
 */
public final class StateFormulas {
    /** What a routine that tests for the end of a path returns if none of its conditions holds. */
    public static final int PATH_GOES_ON = 0;

    private final StateLayout layout;
    private final List<Store> definitions = new ArrayList<>();

    /** The variable that holds each definition, unless that is a mere constant or variable. */
    private final IdentityHashMap<Term, Term> storedDefinitions = new IdentityHashMap<>();

    private final Formula event;
    private final @Nullable Formula stop;
    private final Term severity;
    private final Term checkedSeverity;
    private final Term checkedStop;
    private final double threshold;

    /**
     * Adds the definitions to a layout that has all its variables, and derives the severity from the event.
     *
     * @param stop the condition that ends a path, or null if there is none
     * @param typicalValues writes typical values of the variables, which set the scales of joined comparisons
     */
    public StateFormulas(
            StateLayout layout,
            Map<String, Term> definitions,
            Formula event,
            @Nullable Formula stop,
            Consumer<double[]> typicalValues) {
        definitions.forEach((name, value) -> this.definitions.add(new Store(layout.addDefinition(name), value)));
        this.definitions.stream()
                .filter(definition -> !definition.value().operands().isEmpty())
                .forEach(definition -> storedDefinitions.put(definition.value(), definition.target()));
        EventSeverity derived =
                EventSeverity.of(event.term(), terms -> evaluate(terms, layout.memory(), typicalValues));
        this.layout = layout;
        this.event = event;
        this.stop = stop;
        this.severity = derived.severity();
        this.checkedSeverity = layout.checked(new Formula(event.source(), severity));
        this.checkedStop = stop == null ? Terms.truth(false) : layout.checked(stop);
        this.threshold = derived.threshold();
    }

    public StateLayout layout() {
        return layout;
    }

    public double threshold() {
        return threshold;
    }

    /** Splits the severity into the branches of the event. */
    public BranchSeverities branches() {
        return new BranchSeverities(severity, layout.memory(), false);
    }

    /** Does the same, but splits an {@code or} inside an {@code and} too, where that leaves few branches. */
    public BranchSeverities cutSets() {
        return new BranchSeverities(severity, layout.memory(), true);
    }

    /** Returns the condition that ends a path, checked for NaN. */
    public Term stop() {
        return checkedStop;
    }

    /** Returns the event, and the stop if there is one, as they were given. */
    public List<Formula> conditions() {
        return stop == null ? List.of(event) : List.of(event, stop);
    }

    /** Says whether any definition, the event or the stop depends on the clock. */
    public boolean dependOnClock() {
        List<Term> terms = new ArrayList<>(List.of(checkedSeverity, checkedStop));
        definitions.forEach(definition -> terms.add(definition.value()));
        return TermGraph.dependOn(terms, layout.clock());
    }

    /** Begins a routine for a state whose definitions are up to date, so that it reads them from there. */
    public RoutineBuilder newRoutine() {
        return newRoutine(layout.memory());
    }

    /** Does the same on a copy of the layout, so that states get no slots for the routine. */
    public RoutineBuilder newRoutine(MemoryLayout memory) {
        return new RoutineBuilder(memory).assumeStored(definitions);
    }

    /** Lists the terms that such a routine visits to compute these. It stops at the definitions. */
    public List<Term> termsToCompute(List<Term> roots) {
        return TermGraph.operandsFirst(roots, term -> !storedDefinitions.containsKey(term));
    }

    /** Returns the slots of the variables and definitions that such a routine may read to compute these terms. */
    public Set<Integer> slotsReadBy(List<Term> roots) {
        Set<Integer> slots = new TreeSet<>();
        for (Term term : termsToCompute(roots)) {
            if (storedDefinitions.getOrDefault(term, term) instanceof Variable read) {
                IntStream.range(read.slot(), read.slot() + Math.max(1, read.size()))
                        .forEach(slots::add);
            }
        }
        return slots;
    }

    /** Adds to a routine what must follow any change of the variables: the definitions, then the severity. */
    public RoutineBuilder refresh(RoutineBuilder routine) {
        return routine.assumeStored(List.of())
                .store(definitions)
                .assumeStored(definitions)
                .store(List.of(new Store(layout.severity(), checkedSeverity)));
    }

    /**
     * Computes the state in which every path of a dynamic model begins. Call it once all that a state keeps between
     * steps is allocated: the result has that length.
     *
     * @throws InputException if the stop holds there and the event does not
     */
    public double[] initialState(List<Store> startValues) {
        int keptLength = layout.memory().size();
        Routine start = refresh(newRoutine().store(startValues)).compile(List.of(checkedStop));
        double[] state = new double[layout.memory().size()];
        boolean stops = start.run(state, NO_CHOICE) != PATH_GOES_ON;
        if (stop != null && stops && state[StateLayout.SEVERITY] < threshold) {
            throw new InputException(
                    stop.source().key(),
                    "holds at the start, so no path moves. Start one step away from it, or end paths with horizon.");
        }
        return Arrays.copyOf(state, keptLength);
    }

    /** Computes scalars once. It works on a copy of the layout, so that states get no slots for them. */
    private static double[] evaluate(List<Term> terms, MemoryLayout layout, Consumer<double[]> variables) {
        MemoryLayout copy = layout.copy();
        List<Store> results = terms.stream()
                .map(term -> new Store(copy.allocate(Term.SCALAR), term))
                .toList();
        Routine routine = new RoutineBuilder(copy).store(results).compile(List.of());
        double[] memory = new double[copy.size()];
        variables.accept(memory);
        routine.run(memory, NO_CHOICE);
        return Arrays.copyOfRange(memory, layout.size(), layout.size() + terms.size());
    }
}
