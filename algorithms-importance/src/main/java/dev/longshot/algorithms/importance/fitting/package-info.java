/** Fits a mixture to the routes and to the weighted hits that a pilot has found. */
package dev.longshot.algorithms.importance.fitting;
