/** The calls of a costly model: each is made once, counted against the step limit, and checked against other threads. */
package dev.longshot.runner.engine.calls;
