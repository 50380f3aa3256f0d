/** Covering tours and cycle covers with turn costs, after Fekete and Krupke. */
@NullMarked
package dev.furrow.solver;

import org.jspecify.annotations.NullMarked;
