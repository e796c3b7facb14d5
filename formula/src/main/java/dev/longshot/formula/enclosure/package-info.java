/** Interval arithmetic, which bounds formulas over a span of time. */
package dev.longshot.formula.enclosure;
