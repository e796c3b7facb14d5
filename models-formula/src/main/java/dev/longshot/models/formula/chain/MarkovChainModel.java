package dev.longshot.models.formula.chain;

import com.google.auto.service.AutoService;
import dev.longshot.api.ChangeOfMeasure;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Noise;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Terms;
import dev.longshot.models.formula.state.CompiledProcess;
import dev.longshot.models.formula.state.Constants;
import dev.longshot.models.formula.state.Frame;
import dev.longshot.models.formula.state.Start;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** The {@code markov-chain} model: guarded transitions in continuous time, simulated exactly. */
@AutoService(ModelProvider.class)
public final class MarkovChainModel implements ModelProvider {
    private static final int MOST_TRANSITIONS = 10_000;
    private static final int MOST_SCRATCH_IN_STATE = 64;

    private static final Parameter<Settings> START = Parameter.table("start", "The variables, and their first values");
    private static final Parameter<List<Settings>> TRANSITIONS = Parameter.table(
                    "transitions", "The moves, each with a `rate`, an `update` of variables, and a guard `when` if any")
            .list();

    @Override
    public String name() {
        return "markov-chain";
    }

    @Override
    public String summary() {
        return "Your own continuous-time Markov chain, typed as guarded transitions with rates";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Frame.EVENT, Frame.STOP, Frame.HORIZON, START, TRANSITIONS, Constants.CONSTANTS, Frame.DEFINE);
    }

    @Override
    public Model<?> create(Settings settings) {
        Frame frame = new Frame(settings);
        Settings firstValues = settings.get(START);
        Map<String, Read> variables = new LinkedHashMap<>();
        for (String name : firstValues.asMap().keySet()) {
            variables.put(name, frame.declare(firstValues.path() + "." + name, name, Term.SCALAR));
        }
        Read clock = frame.offerClock();
        Supplier<List<Assignment>> starts = () -> variables.entrySet().stream()
                .map(variable -> new Assignment(
                        variable.getValue(),
                        Terms.number(frame.scope().constant(Source.of(firstValues, variable.getKey())))))
                .toList();
        frame.readEvent(Start.filling(starts));
        List<Transition> transitions = readTransitions(settings, variables, frame);
        refuseTimeInRates(transitions, clock);

        double[] start = Start.of(frame, starts.get());

        int totalSlot = frame.layout().allocate(Term.SCALAR).slot();
        Race race = TabulatedRace.suits(transitions)
                ? new TabulatedRace(transitions, frame, totalSlot)
                : new ComputedRace(transitions, frame, totalSlot);
        Routine jump = Jumps.compile(transitions, variables.values(), frame);
        double horizon = settings.find(Frame.HORIZON).orElse(Double.POSITIVE_INFINITY);
        Tilt tilt = new Tilt(
                race, jump, transitions.size(), start.length, frame.event().threshold());
        Step step = new Step.Untimed(race, tilt, jump);
        if (Double.isFinite(horizon) || frame.watchesClock() || Terms.reads(updates(transitions), clock)) {
            frame.keepClock();
            Routine review = frame.settle(frame.program()).compile(List.of(frame.stop()));
            Alarm alarm = frame.watchesClock() ? new Alarm(frame, clock) : null;
            step = new Step.Timed(race, tilt, jump, totalSlot, horizon, review, alarm);
        }
        return Model.of(chain(frame, start, step), frame.event().threshold());
    }

    private static List<Transition> readTransitions(Settings settings, Map<String, Read> variables, Frame frame) {
        List<Settings> tables = settings.get(TRANSITIONS);
        if (tables.isEmpty() || tables.size() > MOST_TRANSITIONS) {
            throw settings.invalid(
                    TRANSITIONS,
                    "must list from 1 to " + MOST_TRANSITIONS + " transitions, not " + tables.size() + ".");
        }
        return tables.stream()
                .map(table -> Transition.read(table, variables, frame))
                .toList();
    }

    /** Rates are read only at jumps, so one that changed between them would give a wrong answer. */
    private static void refuseTimeInRates(List<Transition> transitions, Read clock) {
        List<Formula> formulas = new ArrayList<>();
        transitions.forEach(transition -> formulas.addAll(List.of(transition.guard(), transition.rate())));
        if (!Terms.reads(formulas.stream().map(Formula::term).toList(), clock)) {
            return;
        }
        for (Formula formula : formulas) {
            if (Terms.reads(List.of(formula.term()), clock)) {
                throw formula.source()
                        .error("a rate or guard cannot depend on the time. Add a variable for the phase, or end "
                                + "the path with horizon.");
            }
        }
    }

    private static List<Term> updates(List<Transition> transitions) {
        return transitions.stream()
                .flatMap(transition -> transition.updates().stream())
                .map(Assignment::value)
                .toList();
    }

    private static Chain chain(Frame frame, double[] start, Step step) {
        int kept = start.length;
        int size = frame.layout().size();
        if (size - kept <= MOST_SCRATCH_IN_STATE) {
            return new Chain(frame, start, size, step);
        }
        return new Chain(
                frame, start, kept, new Step.InWorkspace(step, ThreadLocal.withInitial(() -> new double[size])));
    }

    private static final class Chain extends CompiledProcess implements ChangeOfMeasure<double[]> {
        private final Step step;

        Chain(Frame frame, double[] start, int stateSize, Step step) {
            super(frame, start, stateSize);
            this.step = step;
        }

        @Override
        public boolean step(double[] state, Noise noise) {
            return step.take(state, noise, null);
        }

        @Override
        public boolean tiltedStep(double[] state, Noise noise, DoubleConsumer logRatio) {
            return step.take(state, noise, logRatio);
        }
    }
}
