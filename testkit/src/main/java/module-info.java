import org.jspecify.annotations.NullMarked;

/** Contract tests for plugin authors. */
@NullMarked
module dev.longshot.testkit {
    requires static org.jspecify;
    requires transitive dev.longshot.api;
    requires transitive dev.longshot.runner;

    exports dev.longshot.testkit;
}
