package dev.furrow.sorties.search;

/**
 * One flight: from home, over the pieces {@code first} to {@code last}, and home again. Its time
 * and cost are infinite if the drone cannot get there, and its time if another resource runs out.
 */
record Span(int drone, Pieces pieces, int first, int last, double seconds, double cost) {}
