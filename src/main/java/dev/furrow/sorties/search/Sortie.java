package dev.furrow.sorties.search;

import dev.furrow.flight.Path;

/**
 * One closed flight of a drone, which is an index into the fleet. It starts at the first corner.
 */
public record Sortie(int drone, Path route) {}
