/** The law that points are sampled from. Every density is given as its ratio to that of standard Gaussians. */
package dev.longshot.algorithms.importance.mixture;
