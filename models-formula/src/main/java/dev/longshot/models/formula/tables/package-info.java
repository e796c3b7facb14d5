/** Takes formulas and numbers out of the tables of an experiment file. */
package dev.longshot.models.formula.tables;
