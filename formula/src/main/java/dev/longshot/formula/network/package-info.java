/**
 * Networks of modules that synchronise on actions, as PRISM and JANI describe them. A reader fills a {@link
 * dev.longshot.formula.network.Network}, which is composed to one list of guarded transitions. A property then makes a
 * model of that.
 */
package dev.longshot.formula.network;
