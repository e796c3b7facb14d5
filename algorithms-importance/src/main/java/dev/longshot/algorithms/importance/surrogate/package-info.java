/** Learns a surrogate of a static model from a few evaluations, and corrects its estimate by a few more. */
package dev.longshot.algorithms.importance.surrogate;
