import org.jspecify.annotations.NullMarked;

/** Markov chains in the PRISM language. */
@NullMarked
module dev.longshot.models.prism {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.formula;

    provides dev.longshot.api.ModelProvider with
            dev.longshot.models.prism.PrismModelProvider;
}
