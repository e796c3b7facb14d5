/** Assertions that a plugin keeps its contract, for any test framework: see {@link dev.longshot.testkit.Contracts}. */
package dev.longshot.testkit;
