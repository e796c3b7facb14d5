package dev.longshot.runner.engine;

/** The model broke its contract without throwing. */
final class ModelFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    ModelFault(String message) {
        super(message, null, false, false);
    }
}
