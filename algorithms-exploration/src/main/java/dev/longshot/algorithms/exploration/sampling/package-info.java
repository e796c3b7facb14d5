/** Paths through the explored states, conditioned on where they end. */
package dev.longshot.algorithms.exploration.sampling;
