import org.jspecify.annotations.NullMarked;

/** Crude Monte Carlo and multilevel splitting. */
@NullMarked
module dev.longshot.algorithms.splitting {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.toolkit;
}
