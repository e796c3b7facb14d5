/** The distributions of random inputs, each an increasing function of one standard Gaussian that stays accurate far into both tails. */
package dev.longshot.formula.distribution;
