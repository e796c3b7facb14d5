/** The estimator {@code explore}: its rounds of exploration, its tail curve and its replications. */
package dev.longshot.algorithms.exploration;
