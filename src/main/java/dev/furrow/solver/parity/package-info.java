/** Linear algebra over GF(2), with which parity cuts are found. */
@NullMarked
package dev.furrow.solver.parity;

import org.jspecify.annotations.NullMarked;
