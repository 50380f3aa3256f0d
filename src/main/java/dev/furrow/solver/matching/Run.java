package dev.furrow.solver.matching;

/**
 * A straight line of chosen strips, by the two ports that face outwards.
 *
 * @param length the cost of flying from one end to the other
 * @param penalty the cost of skipping all its sites
 */
record Run(int end, int otherEnd, double length, double penalty) {}
