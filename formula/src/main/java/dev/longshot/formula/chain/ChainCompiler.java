package dev.longshot.formula.chain;

import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.state.BranchSeverities;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.List;

/** Compiles a chain to a process, with the fastest selector and step that suit it. */
public final class ChainCompiler {
    /** With more slots of scratch space than this, a thread keeps them, and not every state. */
    private static final int MAX_SCRATCH_IN_STATE = 64;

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
        refuseTimeInRatesAndGuards(transitions, layout.clock());
        double[] start = formulas.initialState(startValues);

        BranchSeverities branches = formulas.cutSets();
        int totalRateSlot = layout.memory().allocate(Term.SCALAR).slot();
        TransitionSelector selector = selector(transitions, formulas, totalRateSlot);
        List<Variable> variables = startValues.stream().map(Store::target).toList();
        Routine jump = JumpCompiler.compile(transitions, variables, formulas);
        TiltedSelector tilted =
                new TiltedSelector(selector, jump, transitions.size(), start.length, formulas.threshold());
        Routine refresh = formulas.refresh(formulas.newRoutine()).compile(List.of(formulas.stop()));
        boolean readsClock = formulas.dependOnClock() || updatesReadClock(transitions, layout.clock());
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
            step = new ChainStep.Timed(selector, tilted, jump, totalRateSlot, horizon, refresh, crossings);
        }
        ChainProcess process = process(layout, start, step);
        if (readsClock) {
            return process;
        }
        List<String> names = transitions.stream().map(GuardedTransition::name).toList();
        ListedChainProcess.Parts parts = new ListedChainProcess.Parts(
                selector, jump, refresh, branches, layout.memory().size());
        return SteppedListing.around(
                new ListedChainProcess(process, names, timing, variables.size(), parts), timing, formulas.threshold());
    }

    private static TransitionSelector selector(
            List<GuardedTransition> transitions, StateFormulas formulas, int totalRateSlot) {
        if (TabulatedSelector.suits(transitions)) {
            return new TabulatedSelector(transitions, formulas, totalRateSlot);
        }
        return IncrementalSelector.of(transitions, formulas, totalRateSlot)
                .orElseGet(() -> new ComputedSelector(transitions, formulas, totalRateSlot));
    }

    /** Rates are read only at jumps, so one that changed between them would give a wrong answer. */
    private static void refuseTimeInRatesAndGuards(List<GuardedTransition> transitions, Variable clock) {
        List<Formula> formulas = new ArrayList<>();
        transitions.forEach(transition -> formulas.addAll(List.of(transition.guard(), transition.rate())));
        // One walk over all of them comes first, since they may share large definitions.
        if (!TermGraph.dependOn(formulas.stream().map(Formula::term).toList(), clock)) {
            return;
        }
        for (Formula formula : formulas) {
            if (TermGraph.dependOn(List.of(formula.term()), clock)) {
                throw formula.source()
                        .error("a rate or guard cannot depend on the time. Add a variable for the phase, or end "
                                + "the path with horizon.");
            }
        }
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
