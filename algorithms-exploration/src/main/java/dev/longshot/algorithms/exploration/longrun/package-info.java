/** Solves an explored chain for its steady state or its mean time. Start at {@link dev.longshot.algorithms.exploration.longrun.LongRunSolver}. */
package dev.longshot.algorithms.exploration.longrun;
