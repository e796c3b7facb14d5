import org.jspecify.annotations.NullMarked;

/** Runs experiments. */
@NullMarked
module dev.longshot.runner {
    requires static org.jspecify;
    requires transitive dev.longshot.api;
}
