import org.jspecify.annotations.NullMarked;

/** Adaptive multilevel splitting. */
@NullMarked
module dev.longshot.algorithms.ams {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.toolkit;

    provides dev.longshot.api.Estimator with
            dev.longshot.algorithms.ams.Ams,
            dev.longshot.algorithms.ams.IdealAms;
}
