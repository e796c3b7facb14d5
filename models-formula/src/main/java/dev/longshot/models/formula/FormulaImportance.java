package dev.longshot.models.formula;

import com.google.auto.service.AutoService;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.api.StochasticProcess;
import dev.longshot.models.formula.bytecode.Layout;
import dev.longshot.models.formula.bytecode.Measure;
import dev.longshot.models.formula.bytecode.Program;
import dev.longshot.models.formula.language.Definitions;
import dev.longshot.models.formula.language.Formula;
import dev.longshot.models.formula.language.Scope;
import dev.longshot.models.formula.language.Source;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Checked;
import dev.longshot.models.formula.language.Term.Observed;
import dev.longshot.models.formula.state.Constants;
import dev.longshot.models.formula.state.Frame;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The {@code formula} importance function, typed in the observables of any model. */
@AutoService(ImportanceProvider.class)
public final class FormulaImportance implements ImportanceProvider {
    private static final Parameter<String> FORMULA =
            Parameter.text("formula", "The score, in the model's observables: higher where the event is more likely");
    private static final Parameter<Settings> DEFINE =
            Parameter.table("define", "Names for sub-formulas, in any order").optional();

    @Override
    public String name() {
        return "formula";
    }

    @Override
    public String summary() {
        return "Your own guide, typed as a formula of the model's observables";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FORMULA, Constants.CONSTANTS, DEFINE);
    }

    @Override
    public Optional<String> refusal(Model<?> model) {
        return model.process().observables().isEmpty()
                ? Optional.of("the model has no observables to write a formula in")
                : Optional.empty();
    }

    @Override
    public <S> ImportanceFunction<S> create(Model<S> model, Settings plan) {
        StochasticProcess<S> process = model.process();
        ImportanceFunction<S> formula = compile(process, plan);
        if (!process.isStatic()) {
            return formula;
        }
        // Before its one step, a static model has no inputs for the formula to read.
        return state ->
                process.severity(state) == Double.NEGATIVE_INFINITY ? Double.NEGATIVE_INFINITY : formula.score(state);
    }

    private static <S> ImportanceFunction<S> compile(StochasticProcess<S> process, Settings plan) {
        Scope scope = new Scope();
        Constants constants = new Constants(plan, scope);
        offerObservables(process.observables(), scope);
        plan.find(DEFINE).ifPresent(table -> Definitions.declare(table, scope));
        Formula formula = scope.number(Source.of(plan, FORMULA.name()));
        constants.checkSpelling();

        Term score = new Checked(
                formula.term(),
                (memory, state) -> formula.source().notANumber(describe(process, Objects.requireNonNull(state))));
        Layout layout = new Layout(plan.path());
        Measure measure = new Program(layout).compile(score, process);
        int scratchSize = layout.size();
        if (scratchSize == 0) {
            double[] none = {};
            return state -> measure.of(none, state);
        }
        ThreadLocal<double[]> scratch = ThreadLocal.withInitial(() -> new double[scratchSize]);
        return state -> measure.of(scratch.get(), state);
    }

    /** A run of names z[1], z[2], ... is a vector. A hyphen would be a minus, so it is written as an underscore. */
    private static void offerObservables(List<String> names, Scope scope) {
        int index = 0;
        while (index < names.size()) {
            String name = names.get(index).replaceFirst("\\[1]$", "");
            int size = Term.SCALAR;
            while (index + size < names.size() && names.get(index + size).equals(name + "[" + (size + 1) + "]")) {
                size++;
            }
            scope.offer(name.replace('-', '_'), new Observed(index, size));
            index += Math.max(1, size);
        }
        if (names.contains("time")) {
            scope.offer("t", new Observed(names.indexOf("time"), Term.SCALAR));
        }
    }

    @SuppressWarnings("unchecked") // Compiled code hands back the state that it was given.
    private static <S> String describe(StochasticProcess<S> process, Object state) {
        List<String> names = process.observables();
        return IntStream.range(0, Math.min(names.size(), Frame.MOST_SHOWN))
                .mapToObj(i -> names.get(i) + " = " + Source.show(process.observe((S) state, i)))
                .collect(Collectors.joining(", "));
    }
}
