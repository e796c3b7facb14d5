/** Samples a process that Gaussian draws drive, by shifts of those draws that depend on its state. */
package dev.longshot.algorithms.importance.steering;
