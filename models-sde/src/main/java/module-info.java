import org.jspecify.annotations.NullMarked;

/** Diffusions and simple tails. */
@NullMarked
module dev.longshot.models.sde {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;

    provides dev.longshot.api.ModelProvider with
            dev.longshot.models.sde.BrownianDriftProvider,
            dev.longshot.models.sde.DoubleWellProvider,
            dev.longshot.models.sde.ExponentialTailProvider,
            dev.longshot.models.sde.GaussianTailsProvider,
            dev.longshot.models.sde.OrnsteinUhlenbeckProvider,
            dev.longshot.models.sde.PlanarProvider;
}
