import org.jspecify.annotations.NullMarked;

/** Compiles models from terms, for the modules that read them from files. */
@NullMarked
module dev.longshot.formula {
    requires static org.jspecify;
    requires transitive dev.longshot.api;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.statistics.distribution;
    requires org.objectweb.asm;

    exports dev.longshot.formula to
            dev.longshot.models.formula;
    exports dev.longshot.formula.dependence to
            dev.longshot.models.formula;
    exports dev.longshot.formula.distribution to
            dev.longshot.models.formula;
    exports dev.longshot.formula.inputs to
            dev.longshot.models.formula;
    exports dev.longshot.formula.language to
            dev.longshot.models.formula;
    exports dev.longshot.formula.network to
            dev.longshot.models.jani,
            dev.longshot.models.prism;
    exports dev.longshot.formula.prism to
            dev.longshot.models.jani,
            dev.longshot.models.prism;
    exports dev.longshot.formula.term to
            dev.longshot.models.formula,
            dev.longshot.models.jani,
            dev.longshot.models.prism;
}
