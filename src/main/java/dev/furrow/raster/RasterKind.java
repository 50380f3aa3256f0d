package dev.furrow.raster;

import dev.furrow.contract.Refusal;

/** What a raster's cells hold. The names are stored. */
public enum RasterKind {
  TERRAIN("terrain", "terrain.id"),
  VALUE_MAP("value map", "coverage.valueMap.id");

  private final String noun;
  private final String idPath;

  RasterKind(String noun, String idPath) {
    this.noun = noun;
    this.idPath = idPath;
  }

  public String noun() {
    return noun;
  }

  /** As in routes and error codes. */
  public String slug() {
    return noun.replace(' ', '-');
  }

  /** The refusal of a job that names a raster which its owner does not have. */
  public Refusal unknown() {
    return Refusal.impossible(
            "unknown-" + slug(),
            "There is no such " + noun + ".",
            "Check the id and the key, or upload the file to /api/v1/"
                + slug()
                + "s. It may have been deleted, or have expired.")
        .in(idPath);
  }
}
