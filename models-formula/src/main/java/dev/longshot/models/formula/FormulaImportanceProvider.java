package dev.longshot.models.formula;

import com.google.auto.service.AutoService;
import dev.longshot.api.ImportanceFunction;
import dev.longshot.api.ImportanceProvider;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.ImportanceCompiler;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Observable;
import dev.longshot.models.formula.tables.FormulaTables;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The {@code formula} importance function, typed in the observables of any model. */
@AutoService(ImportanceProvider.class)
public final class FormulaImportanceProvider implements ImportanceProvider {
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
        return "Your own importance function, typed as a formula of the model's observables";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FORMULA, ConstantsReader.CONSTANTS, DEFINE);
    }

    @Override
    public Set<Measure> measures() {
        return Set.of(Measure.PROBABILITY, Measure.STEADY_STATE, Measure.MEAN_TIME);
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
        Scope scope = new Scope();
        ConstantsReader constants = new ConstantsReader(plan, scope);
        declareObservables(process.observables(), scope);
        plan.find(DEFINE).ifPresent(table -> FormulaTables.declareAll(table, scope));
        Formula formula = scope.number(FormulaTables.source(plan, FORMULA.name()));
        constants.checkSpelling();
        return ImportanceCompiler.compile(plan.path(), formula, process);
    }

    /**
     * Consecutive names z[1], z[2], ... become a vector. A hyphen would be a minus, so it is written as an underscore.
     */
    private static void declareObservables(List<String> names, Scope scope) {
        int index = 0;
        while (index < names.size()) {
            String name = names.get(index).replaceFirst("\\[1]$", "");
            int size = Term.SCALAR;
            while (index + size < names.size() && names.get(index + size).equals(name + "[" + (size + 1) + "]")) {
                size++;
            }
            scope.declareIfAbsent(name.replace('-', '_'), new Observable(index, size));
            index += Math.max(1, size);
        }
        if (names.contains("time")) {
            scope.declareIfAbsent("t", new Observable(names.indexOf("time"), Term.SCALAR));
        }
    }
}
