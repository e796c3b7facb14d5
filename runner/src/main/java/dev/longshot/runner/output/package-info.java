/** Writes the files of a run or a sweep. The subpackages turn results into text, JSON and HTML. */
package dev.longshot.runner.output;
