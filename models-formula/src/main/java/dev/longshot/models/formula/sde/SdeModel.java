package dev.longshot.models.formula.sde;

import static dev.longshot.models.formula.language.Terms.apply;

import com.google.auto.service.AutoService;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.bytecode.Assignment;
import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.inputs.Copula;
import dev.longshot.models.formula.language.EvaluationException;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Operation;
import dev.longshot.models.formula.language.Scope;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Terms;
import dev.longshot.models.formula.state.Constants;
import dev.longshot.models.formula.state.Frame;
import dev.longshot.models.formula.state.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code sde} model: dX = drift dt + diffusion dW for each variable, on the Euler-Maruyama grid. */
@AutoService(ModelProvider.class)
public final class SdeModel implements ModelProvider {
    private static final Parameter<Settings> VARIABLES = Parameter.table(
            "variables", "The variables, each a table with a `start`, and a `drift` and `diffusion` (0 if left out)");
    private static final Parameter<Double> DT =
            Parameter.number("dt", "The time step of the Euler-Maruyama scheme").above(0);
    private static final Parameter<String> START = Parameter.text("start", "The value at time 0");
    private static final Parameter<String> DRIFT =
            Parameter.text("drift", "The factor of dt").orElse("0");
    private static final Parameter<String> DIFFUSION =
            Parameter.text("diffusion", "The factor of dW").optional();

    private record Variable(String name, Read place, Settings table) {
        boolean isNoisy() {
            return table.find(DIFFUSION).isPresent();
        }
    }

    @Override
    public String name() {
        return "sde";
    }

    @Override
    public String summary() {
        return "Your own stochastic differential equations, with drift and diffusion typed as formulas";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                Frame.EVENT,
                Frame.STOP,
                Frame.HORIZON,
                DT,
                VARIABLES,
                Copula.CORRELATIONS,
                Constants.CONSTANTS,
                Frame.DEFINE);
    }

    @Override
    public Model<?> create(Settings settings) {
        if (settings.find(Frame.STOP).isEmpty() && settings.find(Frame.HORIZON).isEmpty()) {
            throw settings.invalid(Frame.STOP, "is missing, and so is horizon. Give one, so that every path ends.");
        }
        Frame frame = new Frame(settings);
        List<Variable> variables = declareVariables(settings, frame);
        Read clock = frame.offerClock();
        frame.readEvent(Start.filling(() -> firstValues(variables, frame.scope())));
        Grid grid = new Grid(settings.get(DT), settings.find(Frame.HORIZON), clock, frame.layout());
        double[] start = Start.of(frame, firstValues(variables, frame.scope()));

        List<String> noisy =
                variables.stream().filter(Variable::isNoisy).map(Variable::name).toList();
        int firstGaussian = frame.layout().size();
        Scope gaussians = new Scope();
        List<Assignment> moves = new ArrayList<>();
        for (Variable variable : variables) {
            Optional<Read> gaussian =
                    variable.isNoisy() ? Optional.of(frame.layout().allocate(Term.SCALAR)) : Optional.empty();
            gaussian.ifPresent(place -> gaussians.offer(variable.name(), place));
            moves.add(eulerMove(variable, gaussian, grid, frame));
        }
        Copula copula = Copula.read(settings, frame.scope(), gaussians, slot -> noisy.get(slot - firstGaussian));
        boolean movesReadClock =
                Terms.reads(moves.stream().map(Assignment::value).toList(), clock);
        if (settings.find(Frame.HORIZON).isPresent() || movesReadClock || frame.watchesClock()) {
            frame.keepClock();
            moves.addAll(grid.tick());
        }
        Term ends = apply(Operation.OR, frame.stop(), grid.isOver());
        Routine advance = frame.settle(frame.program().update(moves)).compile(List.of(ends));
        return Model.of(
                new Diffusion(frame, start, new Read(firstGaussian, noisy.size()), copula, advance),
                frame.event().threshold());
    }

    private static List<Variable> declareVariables(Settings settings, Frame frame) {
        Settings tables = settings.get(VARIABLES);
        if (tables.asMap().isEmpty()) {
            throw settings.invalid(VARIABLES, "is empty. Add a table such as [model.variables.x].");
        }
        List<Variable> variables = new ArrayList<>();
        for (String name : tables.asMap().keySet()) {
            Settings table = tables.get(Parameter.table(name, "A variable")).checked(List.of(START, DRIFT, DIFFUSION));
            variables.add(new Variable(name, frame.declare(table.path(), name, Term.SCALAR), table));
        }
        return variables;
    }

    private static List<Assignment> firstValues(List<Variable> variables, Scope scope) {
        return variables.stream()
                .map(variable -> new Assignment(
                        variable.place(), Terms.number(scope.constant(Source.of(variable.table(), START.name())))))
                .toList();
    }

    /** Adds the noise first, since it is ready long before the drift is. */
    private static Assignment eulerMove(Variable variable, Optional<Read> gaussian, Grid grid, Frame frame) {
        Term next = variable.place();
        if (gaussian.isPresent()) {
            Formula diffusion = frame.scope().number(Source.of(variable.table(), DIFFUSION.name()));
            Term spread = apply(Operation.MULTIPLY, frame.checked(diffusion), apply(Operation.SQRT, grid.step()));
            next = apply(Operation.ADD, next, apply(Operation.MULTIPLY, spread, gaussian.get()));
        }
        Formula drift = frame.scope().number(Source.of(variable.table(), DRIFT.name()));
        next = apply(Operation.ADD, next, apply(Operation.MULTIPLY, frame.checked(drift), grid.step()));
        Term checked = new Term.Checked(
                next,
                (memory, unused) -> new EvaluationException(variable.table().path()
                        + " is not a number (NaN) after a step from " + frame.describe(memory)
                        + ". The scheme has overflowed: try a smaller dt."));
        return new Assignment(variable.place(), checked);
    }
}
