/** Reads models in the PRISM language. */
package dev.longshot.models.prism;
