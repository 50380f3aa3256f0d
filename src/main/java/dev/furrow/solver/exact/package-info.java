/** Raises the lower bound by cuts and branching, up to a proof of optimality. */
@NullMarked
package dev.furrow.solver.exact;

import org.jspecify.annotations.NullMarked;
