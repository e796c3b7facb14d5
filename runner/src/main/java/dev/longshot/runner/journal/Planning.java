package dev.longshot.runner.journal;

import dev.longshot.runner.auto.Trial;
import dev.longshot.runner.planning.Plan;
import java.util.List;

/**
 * All that a run keeps of its pilot.
 *
 * @param trials those of {@code auto}; empty if the user chose the algorithm
 */
public record Planning(Plan plan, List<Trial> trials) {}
