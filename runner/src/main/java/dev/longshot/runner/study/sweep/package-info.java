/** Runs one experiment at many settings: on a grid, or in search of the value that gives a wanted answer. */
package dev.longshot.runner.study.sweep;
