package dev.longshot.models.sde;

/** The state of a model that is one number. */
final class Point {
    double x;
}
