/** Reads correlations and copulas. Start at {@code CorrelationsReader}. */
package dev.longshot.models.formula.correlations;
