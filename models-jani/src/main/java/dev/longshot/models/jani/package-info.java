/** Reads models in the JANI format. */
package dev.longshot.models.jani;
