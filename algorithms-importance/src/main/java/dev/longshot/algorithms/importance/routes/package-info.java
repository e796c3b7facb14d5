/** What a pilot knows of each route to the event: its design point and region, or hits that are typical of it. */
package dev.longshot.algorithms.importance.routes;
