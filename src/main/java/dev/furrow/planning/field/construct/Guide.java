package dev.furrow.planning.field.construct;

import java.util.List;

/**
 * What a lattice tour suggests to the search.
 *
 * @param cycles the tour on the ground, unless its cells are wider than the swath
 * @param areTheLattices false if lines from the request stand in for those cycles
 * @param lanes the lanes that cover its straight runs, as segments
 */
public record Guide(List<double[]> cycles, boolean areTheLattices, List<double[]> lanes) {
  public static final Guide NONE = new Guide(List.of(), true, List.of());
}
