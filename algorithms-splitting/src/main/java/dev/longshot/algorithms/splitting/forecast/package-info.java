/** The importance function {@code forecast}, for a steady state or a mean time. */
package dev.longshot.algorithms.splitting.forecast;
