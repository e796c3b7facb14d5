import org.jspecify.annotations.NullMarked;

/** Machinery that the algorithm modules share. */
@NullMarked
module dev.longshot.toolkit {
    requires static org.jspecify;
    requires transitive dev.longshot.api;

    exports dev.longshot.toolkit to
            dev.longshot.algorithms.ams,
            dev.longshot.algorithms.exploration,
            dev.longshot.algorithms.importance,
            dev.longshot.algorithms.shaking,
            dev.longshot.algorithms.splitting;
    exports dev.longshot.toolkit.cycles to
            dev.longshot.algorithms.ams,
            dev.longshot.algorithms.exploration,
            dev.longshot.algorithms.importance,
            dev.longshot.algorithms.splitting;
}
