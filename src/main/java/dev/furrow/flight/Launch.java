package dev.furrow.flight;

import org.locationtech.jts.geom.Coordinate;

/**
 * The circle around home on which a fixed wing climbs and descends, over terrain.
 *
 * @param lowest the elevation of the lowest ground under it
 * @param highest that of the highest ground under it or within the clearance of it
 * @param heightMeters above home: the least at which the circle keeps the clearance
 */
public record Launch(double radiusMeters, double lowest, double highest, double heightMeters) {
  /** Over level ground, it flies straight ahead until it is this high. */
  public static final double HEIGHT_METERS = 25;

  /** It flies about so far for each metre of that climb. */
  public static final double RUN_A_METER = 8;

  /** In thinner air, ArduPlane widens its circles by the square of true over indicated airspeed. */
  private static final double THINNING_METERS = 10_000;

  private static final double ERROR_METERS = 0.1;

  /** Throws a {@link dev.furrow.contract.Refusal} where the ground is not known. */
  public static Launch over(Terrain terrain, Coordinate home, Drone drone) {
    double ground = terrain.elevationAt(home.x, home.y);
    double radius = drone.motion().circleMeters() * Math.exp(Math.max(0, ground) / THINNING_METERS);
    double reach = radius + terrain.clearanceMeters();
    double[] range = {ground, ground};
    int chords = 2 + (int) (4 * reach / terrain.window().cellMeters());
    for (int chord = 0; chord <= 2 * chords; chord++) {
      double north = reach * Math.cos(Math.PI * (chord + 0.5) / (2 * chords + 1));
      double half = Math.sqrt(reach * reach - north * north);
      terrain.section(
          new Coordinate(home.x - half, home.y + north),
          new Coordinate(home.x + half, home.y + north),
          ERROR_METERS,
          (share, meters) -> {
            range[0] = Math.min(range[0], meters);
            range[1] = Math.max(range[1], meters);
          });
    }
    return new Launch(
        radius,
        range[0],
        range[1],
        Math.ceil(range[1] + ERROR_METERS + terrain.clearanceMeters() - ground));
  }
}
