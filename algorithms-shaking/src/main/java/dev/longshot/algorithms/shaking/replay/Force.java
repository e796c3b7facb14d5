package dev.longshot.algorithms.shaking.replay;

/** The force of the shakes at one level. */
@FunctionalInterface
public interface Force {
    /** Returns the force of the next shake. */
    double value();

    /** Learns how the last shake went. Only a pilot may, since a force that adapts breaks reversibility. */
    default void observe(boolean accepted) {}

    /** Seeks the force at which a set share of shakes is accepted, by stochastic approximation. */
    final class Tuned implements Force {
        private static final double ACCEPTANCE = 0.38;
        private static final double LEAST = 1e-12;

        private double value;
        private int observed;

        /** Begins at this force. */
        public Tuned(double start) {
            value = start;
        }

        @Override
        public double value() {
            return value;
        }

        @Override
        public void observe(boolean accepted) {
            double gain = 4.0 / (10 + observed++);
            value = Math.max(LEAST, Math.min(1, value * Math.exp(gain * ((accepted ? 1 : 0) - ACCEPTANCE))));
        }
    }
}
