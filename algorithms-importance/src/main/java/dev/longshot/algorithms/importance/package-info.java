/**
 * The estimator {@code importance-sampling}. Each package below uses only those named after it: {@code planning},
 * {@code search}, {@code fitting}, {@code routes}, {@code mixture}, {@code space}, {@code numerics}.
 */
package dev.longshot.algorithms.importance;
