/** Searches for the routes to the event: from typical hits, from far scouts, and from inputs forced to extremes. */
package dev.longshot.algorithms.importance.search;
