/** The linear relaxation on HiGHS, and the arithmetic that turns its duals into proven bounds. */
@NullMarked
package dev.furrow.solver.relaxation;

import org.jspecify.annotations.NullMarked;
