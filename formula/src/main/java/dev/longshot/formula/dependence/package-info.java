/** Copulas, which make independent standard Gaussians depend on each other, and the measures of correlation that users state. */
package dev.longshot.formula.dependence;
