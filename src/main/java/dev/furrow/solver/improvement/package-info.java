/**
 * Improves a solution by simulated annealing on its straight runs, one window at a time. It knows
 * only the network, so it serves every lattice and points, all coverage modes and both goals.
 */
@NullMarked
package dev.furrow.solver.improvement;

import org.jspecify.annotations.NullMarked;
