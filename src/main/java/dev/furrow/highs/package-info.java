/** Binds the C API of the HiGHS linear solver. It knows nothing of the problems that it solves. */
@NullMarked
package dev.furrow.highs;

import org.jspecify.annotations.NullMarked;
