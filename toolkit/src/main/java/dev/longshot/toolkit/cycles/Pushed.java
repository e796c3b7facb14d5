package dev.longshot.toolkit.cycles;

/** Where a scout has been pushed to, and about how likely a plain path is to go there. */
record Pushed<S>(S state, double probability, boolean hasMetEvent) {}
