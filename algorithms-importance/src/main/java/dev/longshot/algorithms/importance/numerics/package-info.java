/** The normal law, vectors, and the few numerical methods that the rest needs. */
package dev.longshot.algorithms.importance.numerics;
