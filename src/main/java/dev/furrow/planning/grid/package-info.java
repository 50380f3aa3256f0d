/** Plans grids: reads their pixels, and writes the solver's cycles as corner waypoints. */
@NullMarked
package dev.furrow.planning.grid;

import org.jspecify.annotations.NullMarked;
