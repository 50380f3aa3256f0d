/** Plans flights over polygons: from lattice tours and sweeps to cheap flights off the lattice. */
@NullMarked
package dev.furrow.planning.field;

import org.jspecify.annotations.NullMarked;
