/** Presents any static model as a function of independent standard Gaussians, one for each draw. */
package dev.longshot.algorithms.importance.space;
