import org.jspecify.annotations.NullMarked;

/** Crude Monte Carlo and multilevel splitting. */
@NullMarked
module dev.longshot.algorithms.splitting {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
    requires dev.longshot.toolkit;

    provides dev.longshot.api.Estimator with
            dev.longshot.algorithms.splitting.crude.CrudeMonteCarlo,
            dev.longshot.algorithms.splitting.stages.FixedEffort,
            dev.longshot.algorithms.splitting.stages.FixedSuccess,
            dev.longshot.algorithms.splitting.trees.FixedSplitting,
            dev.longshot.algorithms.splitting.trees.Restart,
            dev.longshot.algorithms.splitting.trees.Stepwise,
            dev.longshot.algorithms.splitting.trees.WeightWindow;
    provides dev.longshot.api.ImportanceProvider with
            dev.longshot.algorithms.splitting.conformal.ConformalImportanceProvider,
            dev.longshot.algorithms.splitting.forecast.ForecastImportanceProvider,
            dev.longshot.algorithms.splitting.learned.LearnedImportanceProvider;
}
