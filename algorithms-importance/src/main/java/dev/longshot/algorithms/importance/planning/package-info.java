/** The pilot of a static model, and the plan that it leaves. */
package dev.longshot.algorithms.importance.planning;
