/** The states that have been explored, and the finite chain that they form. */
package dev.longshot.algorithms.exploration.graph;
