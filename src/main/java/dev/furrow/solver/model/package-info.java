/** The problem that every part of the solver works on, its solutions and their check. */
@NullMarked
package dev.furrow.solver.model;

import org.jspecify.annotations.NullMarked;
