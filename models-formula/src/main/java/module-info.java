import org.jspecify.annotations.NullMarked;

/** Models typed as formulas, or computed by another program. */
@NullMarked
module dev.longshot.models.formula {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires org.apache.commons.numbers.gamma;
    requires org.objectweb.asm;

    provides dev.longshot.api.ModelProvider with
            dev.longshot.models.formula.FormulaModel,
            dev.longshot.models.formula.sde.SdeModel,
            dev.longshot.models.formula.chain.MarkovChainModel,
            dev.longshot.models.formula.external.ExternalModel;
    provides dev.longshot.api.ImportanceProvider with
            dev.longshot.models.formula.FormulaImportance;
}
