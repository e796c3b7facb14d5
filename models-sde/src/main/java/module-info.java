import org.jspecify.annotations.NullMarked;

/** Diffusions and simple tails. */
@NullMarked
module dev.longshot.models.sde {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
}
