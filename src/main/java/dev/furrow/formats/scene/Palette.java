package dev.furrow.formats.scene;

import java.util.List;

/** The colours of pictures and map files, as #rrggbb. */
final class Palette {
  static final String INK = "#1f2a24";
  static final String FIELD = "#e6efdc";
  static final String OUTLINE = "#55753f";
  static final String NO_FLY = "#c62f2f";
  static final String ZONE = "#f2cf63";
  static final String UNCOVERED = "#f08a24";

  private static final List<String> TOURS =
      List.of(
          "#1462b8", "#8e3bb0", "#00897b", "#b85c00", "#c2307a", "#3d4a5c", "#6b7a00", "#0097c4");

  private Palette() {}

  static String tour(int index) {
    return TOURS.get(index % TOURS.size());
  }
}
