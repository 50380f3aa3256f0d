/** The relaxation of large lattices, without a matrix and on all cores. */
@NullMarked
package dev.furrow.solver.firstorder;

import org.jspecify.annotations.NullMarked;
