/** From a cycle cover to one tour. */
@NullMarked
package dev.furrow.solver.assembly;

import org.jspecify.annotations.NullMarked;
