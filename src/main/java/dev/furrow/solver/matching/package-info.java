/** From a fractional solution to a cycle cover: dominant strips, then a matching of their ends. */
@NullMarked
package dev.furrow.solver.matching;

import org.jspecify.annotations.NullMarked;
