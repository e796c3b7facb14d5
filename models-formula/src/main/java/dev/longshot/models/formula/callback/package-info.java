/** Has the process that started Longshot compute a model's outputs, over a loopback socket. */
package dev.longshot.models.formula.callback;
