package dev.furrow.solver;

import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import java.util.List;

/**
 * The paper's method, step by step.
 *
 * @param strips the dominant ones
 * @param stripCost what those fix: their straight runs, and the penalties of the sites that are
 *     left out
 * @param cover the cycles of the matching
 */
public record Rounding(
    Relaxation relaxation, List<Integer> strips, double stripCost, Solution cover, Solution tour) {}
