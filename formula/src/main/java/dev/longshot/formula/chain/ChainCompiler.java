package dev.longshot.formula.chain;

import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.enclosure.TimeEnclosures;
import dev.longshot.formula.state.BranchSeverities;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Compiles a chain to a process, with the fastest selector and step that suit it. */
public final class ChainCompiler {
    /** With more slots of scratch space than this, a thread keeps them, and not every state. */
    private static final int MAX_SCRATCH_IN_STATE = 64;

    private static final Set<Operation> SMOOTH = EnumSet.of(
            Operation.ADD, Operation.SUBTRACT, Operation.MULTIPLY, Operation.DIVIDE, Operation.NEGATE, Operation.MOD);

    private ChainCompiler() {}

    /**
     * Compiles the process.
     *
     * @param startValues a value for every variable
     */
    public static StochasticProcess<double[]> compile(
            StateFormulas formulas, List<Store> startValues, List<GuardedTransition> transitions, ChainTiming timing) {
        double horizon = timing.horizon();
        StateLayout layout = formulas.layout();
        boolean ratesChange = ratesReadClock(transitions, layout.clock());
        double[] start = formulas.initialState(startValues);

        BranchSeverities branches = formulas.cutSets();
        int totalRateSlot = layout.memory().allocate(Term.SCALAR).slot();
        TransitionSelector selector = ratesChange
                ? new ComputedSelector(transitions, formulas, totalRateSlot)
                : selector(transitions, formulas, totalRateSlot);
        List<Variable> variables = startValues.stream().map(Store::target).toList();
        Routine jump = JumpCompiler.compile(transitions, variables, formulas);
        TiltedSelector tilted =
                new TiltedSelector(selector, jump, transitions.size(), start.length, formulas.threshold());
        Routine refresh = formulas.refresh(formulas.newRoutine()).compile(List.of(formulas.stop()));
        boolean readsClock = ratesChange || formulas.dependOnClock() || updatesReadClock(transitions, layout.clock());
        if (readsClock && !timing.isPlainAndContinuous()) {
            throw new IllegalStateException(
                    "only a chain in continuous time, without phases or choices, may read the clock");
        } else if (readsClock || timing.countsTime()) {
            layout.makeClockObservable();
        }
        ChainStep.Untimed untimed = new ChainStep.Untimed(selector, tilted, jump);
        ChainStep step = untimed;
        if (timing.isDiscrete() && Double.isFinite(horizon)) {
            step = new ChainStep.Counted(untimed, horizon);
        } else if (Double.isFinite(horizon) || readsClock) {
            CrossingFinder crossings = formulas.dependOnClock() ? new CrossingFinder(formulas) : null;
            ChainStep.Timed timed =
                    new ChainStep.Timed(selector, tilted, jump, totalRateSlot, horizon, refresh, crossings);
            step = ratesChange ? new ThinnedStep(timed, windows(timed, transitions, layout)) : timed;
        }
        ChainProcess process = process(layout, start, step);
        if (readsClock && !ratesChange) {
            return process;
        }
        List<String> names = transitions.stream().map(GuardedTransition::name).toList();
        ListedChainProcess.Parts parts = new ListedChainProcess.Parts(
                selector, jump, refresh, branches, layout.memory().size());
        ListedChainProcess listed = new ListedChainProcess(process, names, timing, variables.size(), parts);
        return step instanceof ThinnedStep thinned
                ? new TimeVaryingProcess(listed, thinned, parts.length())
                : SteppedListing.around(listed, timing, formulas.threshold());
    }

    private static TransitionSelector selector(
            List<GuardedTransition> transitions, StateFormulas formulas, int totalRateSlot) {
        if (TabulatedSelector.suits(transitions)) {
            return new TabulatedSelector(transitions, formulas, totalRateSlot);
        }
        return IncrementalSelector.of(transitions, formulas, totalRateSlot)
                .orElseGet(() -> new ComputedSelector(transitions, formulas, totalRateSlot));
    }

    private static boolean ratesReadClock(List<GuardedTransition> transitions, Variable clock) {
        return TermGraph.dependOn(
                transitions.stream()
                        .flatMap(transition -> Stream.of(
                                transition.guard().term(), transition.rate().term()))
                        .toList(),
                clock);
    }

    private static RateWindows windows(ChainStep.Timed timed, List<GuardedTransition> transitions, StateLayout layout) {
        transitions.forEach(transition -> refuseInstant(transition.guard(), layout.clock()));
        List<Term> rates = transitions.stream()
                .map(transition -> transition.guarded(transition.rate().term(), layout))
                .toList();
        int[] timeSlots = transitions.stream()
                .flatMap(transition -> transition.updates().stream())
                .filter(update -> TermGraph.dependOn(List.of(update.value()), layout.clock()))
                .map(Store::target)
                .distinct()
                .filter(variable -> TermGraph.dependOn(rates, variable))
                .mapToInt(Variable::slot)
                .toArray();
        TimeEnclosures enclosures = new TimeEnclosures(rates, layout.clock(), layout.memory());
        return new RateWindows(timed, enclosures, new RateIntegrals(enclosures, timed.horizon(), timeSlots));
    }

    /** A guard such as {@code t == 5} is meant as a scheduled jump, and would never fire. */
    private static void refuseInstant(Formula guard, Variable clock) {
        for (Term term : TermGraph.operandsFirst(List.of(guard.term()), any -> true)) {
            if (term instanceof Term.Apply comparison
                    && comparison.operation() == Operation.EQUAL
                    && TermGraph.operandsFirst(comparison.operands(), ChainCompiler::mayChangeSmoothly).stream()
                            .anyMatch(part -> TermGraph.areEqual(part, clock))) {
                throw guard.source()
                        .error(
                                "the time equals a value for an instant only, in which nothing fires. Write a window, as in 't >= 5 and t < 6'.");
            }
        }
    }

    private static boolean mayChangeSmoothly(Term term) {
        return term instanceof Term.Apply apply && SMOOTH.contains(apply.operation());
    }

    private static boolean updatesReadClock(List<GuardedTransition> transitions, Variable clock) {
        List<Term> values = transitions.stream()
                .flatMap(transition -> transition.updates().stream())
                .map(Store::value)
                .toList();
        return TermGraph.dependOn(values, clock);
    }

    private static ChainProcess process(StateLayout layout, double[] start, ChainStep step) {
        int fullLength = layout.memory().size();
        if (fullLength - start.length <= MAX_SCRATCH_IN_STATE) {
            return new ChainProcess(layout, start, fullLength, step);
        }
        ThreadLocal<double[]> workspaces = ThreadLocal.withInitial(() -> new double[fullLength]);
        return new ChainProcess(layout, start, start.length, new ChainStep.InWorkspace(step, workspaces));
    }
}
