package dev.furrow.formats.boundary.log;

import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.Findings;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/** The positions that one source has logged, in their order. */
final class Fixes {
  private static final double DEGREES_A_UNIT = 1e-7;
  private final CoordinateList places = new CoordinateList();

  /** A receiver without a fix gives zeros, or numbers off the globe. */
  void add(double longitude, double latitude) {
    if ((longitude != 0 || latitude != 0)
        && Math.abs(longitude) <= 180
        && Math.abs(latitude) <= 90) {
      places.add(new Coordinate(longitude, latitude), false);
      FileLimits.check(places.size(), FileLimits.VERTICES, "positions");
    }
  }

  /** In the whole numbers of MAVLink and ArduPilot. */
  void addScaled(int longitude, int latitude) {
    add(longitude * DEGREES_A_UNIT, latitude * DEGREES_A_UNIT);
  }

  /** The autopilot's own estimate is smoother than a receiver's, but not every log has it. */
  Fixes or(Fixes other) {
    return places.size() > 1 ? this : other;
  }

  void reportTo(Findings findings) {
    findings.expectDegrees();
    findings.declare(() -> null);
    findings.feature(findings.file()).line(places);
  }
}
