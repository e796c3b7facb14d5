/** Solvers that bound the probability of the event on a finite chain, without a subtraction that could lose digits. */
package dev.longshot.algorithms.exploration.solving;
