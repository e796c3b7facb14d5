import org.jspecify.annotations.NullMarked;

/** The contracts between models, algorithms and the runner. */
@NullMarked
module dev.longshot.api {
    requires static org.jspecify;

    exports dev.longshot.api;
}
