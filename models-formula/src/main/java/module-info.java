import org.jspecify.annotations.NullMarked;

/** Models typed as formulas, or computed by another program. */
@NullMarked
module dev.longshot.models.formula {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.formula;

    provides dev.longshot.api.ModelProvider with
            dev.longshot.models.formula.FormulaModelProvider,
            dev.longshot.models.formula.SdeModelProvider,
            dev.longshot.models.formula.MarkovChainProvider,
            dev.longshot.models.formula.ExternalModelProvider,
            dev.longshot.models.formula.CallbackModelProvider;
    provides dev.longshot.api.ImportanceProvider with
            dev.longshot.models.formula.FormulaImportanceProvider;
}
