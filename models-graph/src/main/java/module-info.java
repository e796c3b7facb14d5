import org.jspecify.annotations.NullMarked;

/** Random graphs and lattice walks. */
@NullMarked
module dev.longshot.models.graph {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;

    provides dev.longshot.api.ModelProvider with
            dev.longshot.models.graph.SelfAvoidingWalkProvider,
            dev.longshot.models.graph.TrianglesProvider;
}
