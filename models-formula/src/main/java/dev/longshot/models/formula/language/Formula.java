package dev.longshot.models.formula.language;

/** A formula as it was written, and as it was understood. */
public record Formula(Source source, Term term) {}
