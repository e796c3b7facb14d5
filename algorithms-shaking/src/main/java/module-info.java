import org.jspecify.annotations.NullMarked;

/** Reversible shaking. */
@NullMarked
module dev.longshot.algorithms.shaking {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.toolkit;
}
