package dev.longshot.formula.dependence;

/** Makes independent standard Gaussians depend on each other. Each stays a standard Gaussian. */
public interface Copula {
    /** Transforms its Gaussians in the memory, in place. */
    void correlate(double[] memory);

    /** Says whether {@link #correlate} mixes other Gaussians into the one in this slot. */
    boolean changes(int slot);
}
