import org.jspecify.annotations.NullMarked;

/** Models typed as formulas, or computed by another program. */
@NullMarked
module dev.longshot.models.formula {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
}
