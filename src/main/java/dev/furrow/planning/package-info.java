/** Turns a request into the solver's model, and the solver's answer into flights. */
@NullMarked
package dev.furrow.planning;

import org.jspecify.annotations.NullMarked;
