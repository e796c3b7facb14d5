/** Finds the likeliest paths of a process that Gaussian draws drive, by linearising it along them. */
package dev.longshot.algorithms.importance.paths;
