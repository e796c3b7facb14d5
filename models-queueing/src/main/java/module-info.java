import org.jspecify.annotations.NullMarked;

/** Queues, insurance ruin and self-exciting arrivals. */
@NullMarked
module dev.longshot.models.queueing {
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires dev.longshot.api;
}
