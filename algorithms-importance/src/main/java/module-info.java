import dev.longshot.algorithms.importance.ImportanceSampling;
import dev.longshot.algorithms.importance.SurrogateSampling;
import dev.longshot.api.Estimator;
import org.jspecify.annotations.NullMarked;

/** The estimators that search for the routes to an event, on a model or on its surrogate, and sample them by a mixture. */
@NullMarked
module dev.longshot.algorithms.importance {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.toolkit;
    requires org.apache.commons.numbers.gamma;

    provides Estimator with
            ImportanceSampling,
            SurrogateSampling;
}
