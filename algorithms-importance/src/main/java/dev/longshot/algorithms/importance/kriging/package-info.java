/** Kriging: a Gaussian process that is fitted to a few values of a function, and says how sure it is between them. */
package dev.longshot.algorithms.importance.kriging;
