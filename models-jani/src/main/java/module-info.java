import org.jspecify.annotations.NullMarked;

/** Markov chains in the JANI format. */
@NullMarked
module dev.longshot.models.jani {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.formula;
    requires tools.jackson.core;

    provides dev.longshot.api.ModelProvider with
            dev.longshot.models.jani.JaniModelProvider;
}
