/** Measures the planner on generated instances, or on a folder of pixel lists. */
@NullMarked
package dev.furrow.benchmark;

import org.jspecify.annotations.NullMarked;
