/**
 * The parts of the PRISM language that both readers need: expressions, declarations and properties. A property for a
 * JANI model may be written in it too.
 */
package dev.longshot.formula.prism;
