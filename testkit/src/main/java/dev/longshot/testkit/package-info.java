/** Assertions that a plugin keeps its contract, for any test framework: see {@link dev.longshot.testkit.Contracts}. */
@NullMarked
package dev.longshot.testkit;

import org.jspecify.annotations.NullMarked;
