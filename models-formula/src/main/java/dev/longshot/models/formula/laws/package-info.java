/** Reads the law of an input. Start at {@code LawTable}. */
package dev.longshot.models.formula.laws;
