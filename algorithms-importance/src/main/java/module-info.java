import dev.longshot.algorithms.importance.ImportanceSampling;
import dev.longshot.api.Estimator;
import org.jspecify.annotations.NullMarked;

/** The estimator that searches for the routes to an event, and samples from a mixture that is fitted to them. */
@NullMarked
module dev.longshot.algorithms.importance {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires org.apache.commons.numbers.gamma;

    provides Estimator with
            ImportanceSampling;
}
