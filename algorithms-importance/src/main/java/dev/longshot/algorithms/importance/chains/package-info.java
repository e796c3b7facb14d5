/** Importance sampling on a Markov chain, by multipliers of its rates that are learned level by level. */
package dev.longshot.algorithms.importance.chains;
