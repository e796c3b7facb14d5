/** The search for rare jumps that a method which follows the severity would never meet. */
package dev.longshot.runner.planning.jumps;
