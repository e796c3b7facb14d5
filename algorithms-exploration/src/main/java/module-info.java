import dev.longshot.algorithms.exploration.Explore;
import dev.longshot.api.Estimator;
import org.jspecify.annotations.NullMarked;

/** The estimator that visits the likeliest states of a Markov chain, and solves it on them. */
@NullMarked
module dev.longshot.algorithms.exploration {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.toolkit;
    requires org.apache.commons.numbers.gamma;

    provides Estimator with
            Explore;
}
