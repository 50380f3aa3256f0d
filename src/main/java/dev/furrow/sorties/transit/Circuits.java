package dev.furrow.sorties.transit;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Vehicle;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Pose;
import dev.furrow.flight.Speeds;
import dev.furrow.flight.Terrain;
import dev.furrow.geometry.Angles;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds where a winged aircraft leaves the ground and comes back to it: along its runway, or else
 * as nearly into the wind as there is room. The straight part and the circle keep clear of
 * obstacles and of the terrain, and within range.
 */
public final class Circuits {
  private static final int HEADINGS = 36;
  private static final double ROUNDING = 1e-4;
  private static final double CALM_METERS_PER_SECOND = 1;

  /**
   * A circle starts at the first of these heights that leaves room, or higher over rising ground.
   * ArduPlane itself banks from the last.
   */
  private static final List<Double> HEIGHTS_METERS = List.of(25.0, 15.0, 10.0);

  private static final int RAISES = 4;

  /** It gathers speed for so long before it climbs. */
  private static final double ROLL_SECONDS = 3;

  /** PX4 takes up to 5°, and ArduPlane's manual up to 10 %. */
  private static final double GLIDE_SLOPE = Math.tan(Math.toRadians(4.5));

  /** What the DeltaQuad's manual asks for. A faster aircraft needs its stopping distance. */
  private static final double TRANSITION_METERS = 300;

  private static final double BACK_TRANSITION_METERS = 250;
  private static final double VTOL_BRAKING = 2;

  /**
   * A slope must pass the ground by this share of its height, less a metre for the ground's
   * roughness.
   */
  private static final double SPARE_SHARE = 0.3;

  private final Airspace airspace;
  private final FlightSetup setup;
  private final Coordinate middle;
  private final List<FreeSpace> spaces;

  /** Circuits lie in {@code own} if they can. */
  Circuits(Airspace airspace, Airspace own) {
    this.airspace = airspace;
    setup = airspace.setup();
    middle = airspace.rules().ground().getCentroid().getCoordinate();
    spaces = Stream.of(own.workSpace(), airspace.openSpace()).distinct().toList();
  }

  /** Throws a {@link Refusal} if there is no room at a home. */
  public static void check(Airspace airspace) {
    if (airspace.launchPlaces().isEmpty()) {
      airspace.setup().drones().forEach(new Circuits(airspace, airspace)::fitted);
    }
  }

  /** Throws a {@link Refusal} if there is no room. */
  Drone fitted(Drone drone) {
    LaunchSite site = drone.site();
    if (site == null || drone.canHover()) {
      return drone;
    }
    Terrain terrain = setup.terrain();
    double radius = drone.motion().circleMeters();
    boolean lands =
        setup.launch().runwayHeading() != null || drone.profile() == Vehicle.Profile.VTOL;
    if (!lands
        && (site.home().distance(site.end()) + radius > drone.rangeMeters()
            || (terrain != null
                && terrain.within(site.end(), radius + terrain.clearanceMeters()).getMax()
                        + terrain.clearanceMeters()
                    > terrain.elevationAt(site.end().x, site.end().y) + setup.altitudeMeters()))) {
      throw noRoom(
          site,
          false,
          String.format(Locale.ROOT, "to wait in a circle of %.0f m radius around", radius));
    }
    return drone.at(
        site.with(
            site.start() == null ? new Search(drone, site, true).circuit() : null,
            lands ? new Search(drone, site, false).circuit() : null));
  }

  private Refusal noRoom(LaunchSite site, boolean leaves, String what) {
    String path = leaves || site.landing() == null ? site.path() : "landing";
    return setup
        .plane()
        .locate(
            Refusal.impossible(
                    "no-room-to-turn",
                    "No-fly areas, area.keepIn, the terrain or maxDistanceMeters leave a winged aircraft no room "
                        + what
                        + " "
                        + path
                        + ".",
                    "Move it to open, level ground"
                        + (setup.launch().runwayHeading() == null
                            ? "."
                            : ", or check runway.headingDegrees and the wind."))
                .in(path),
            leaves ? site.home() : site.end());
  }

  /** For one take-off or landing. Its headings point away from the ground. */
  private final class Search {
    private final Drone drone;
    private final LaunchSite site;
    private final boolean leaves;
    private final boolean isVtol;
    private final Coordinate ground;
    private final double radius;

    Search(Drone drone, LaunchSite site, boolean leaves) {
      this.drone = drone;
      this.site = site;
      this.leaves = leaves;
      isVtol = drone.profile() == Vehicle.Profile.VTOL;
      ground = leaves ? site.home() : site.end();
      radius = drone.motion().arcRadiusMeters();
    }

    Circuit circuit() {
      Circuit given = leaves ? site.takeOff() : site.approach();
      if (given != null && serves(given)) {
        return given;
      }
      List<Double> headings = headings();
      for (FreeSpace space : spaces) {
        for (double heading : headings) {
          for (double height : HEIGHTS_METERS) {
            Optional<Circuit> lowest =
                Stream.of(1, -1)
                    .map(
                        side ->
                            attempt(space, heading, side, Math.min(height, setup.altitudeMeters())))
                    .filter(Objects::nonNull)
                    .min(
                        Comparator.comparingDouble(Circuit::heightMeters)
                            .thenComparingDouble(circuit -> circuit.centre().distance(middle)));
            if (lowest.isPresent()) {
              return lowest.get();
            }
          }
        }
      }
      throw noRoom(
          site,
          leaves,
          String.format(
              Locale.ROOT,
              "for %.0f m of straight flight into the wind and a circle of %.0f m radius, to %s",
              straightMeters(headings.get(0), Collections.min(HEIGHTS_METERS)),
              radius,
              leaves ? "take off from" : "land at"));
    }

    /** Whether a given tour's circuit suits today's wind and vehicle. Its room is for the audit. */
    private boolean serves(Circuit given) {
      double heading = Angles.heading(given.gate().x - ground.x, given.gate().y - ground.y);
      double slack = setup.launch().runwayHeading() == null ? Math.PI / HEADINGS : ROUNDING;
      double height = given.heightMeters();
      return headings().stream().anyMatch(usable -> Angles.between(usable, heading) <= slack)
          && Math.abs(given.radiusMeters() - radius) <= ROUNDING * radius
          && height >= Math.min(Collections.min(HEIGHTS_METERS), setup.altitudeMeters())
          && given.gate().distance(ground) >= (1 - ROUNDING) * straightMeters(heading, height);
    }

    /** Those without a tailwind, the best first. */
    private List<Double> headings() {
      Double runway = setup.launch().runwayHeading();
      Speeds speeds = drone.speeds();
      double sign = leaves ? -1 : 1;
      double wanted =
          speeds.wind() >= CALM_METERS_PER_SECOND
              ? Angles.heading(sign * speeds.windX(), sign * speeds.windY())
              : runway == null
                  ? Angles.heading(middle.x - ground.x, middle.y - ground.y)
                  : leaves ? runway : Angles.opposite(runway);
      int count = runway == null ? HEADINGS : 2;
      double first =
          runway == null ? wanted : runway - Math.toRadians(setup.plane().northDegreesAt(ground));
      return IntStream.range(0, count)
          .mapToObj(i -> Math.IEEEremainder(first + 2 * Math.PI * i / count, 2 * Math.PI))
          .filter(heading -> -speeds.wind() * Math.cos(heading - wanted) < CALM_METERS_PER_SECOND)
          .sorted(Comparator.comparingDouble(heading -> Angles.between(heading, wanted)))
          .toList();
    }

    private double straightMeters(double heading, double heightMeters) {
      Speeds speeds = drone.speeds();
      if (isVtol) {
        return leaves
            ? TRANSITION_METERS
            : Circuit.EXIT_RADII * radius
                + Math.max(
                    BACK_TRANSITION_METERS,
                    speeds.fastest() * speeds.fastest() / (2 * VTOL_BRAKING));
      }
      return leaves
          ? speeds.overGround(Math.cos(heading), Math.sin(heading))
              * (ROLL_SECONDS + heightMeters / speeds.climb())
          : Circuit.EXIT_RADII * radius + heightMeters / GLIDE_SLOPE;
    }

    /** Heights count from the ground at this end. */
    private @Nullable Circuit attempt(
        FreeSpace space, double heading, int side, double leastMeters) {
      Terrain terrain = setup.terrain();
      double height = leastMeters;
      for (int raise = 0; raise <= RAISES && height <= setup.altitudeMeters(); raise++) {
        Pose gate = new Pose(ground.x, ground.y, heading).ahead(straightMeters(heading, height));
        Coordinate centre = gate.beside(side * radius);
        Pose beyond = gate.ahead(Circuit.EXIT_RADII * radius);
        if (!space.contains(ground.x, ground.y)
            || !space.isClear(ground.x, ground.y, beyond.x(), beyond.y())
            || !space.holdsCircle(centre, Circuit.GAIN * radius)
            || centre.distance(site.home()) + Circuit.GAIN * radius > drone.rangeMeters()
            || !airspace.wingWays().canTurnFrom(beyond)) {
          return null;
        }
        if (terrain == null) {
          return new Circuit(gate.point(), centre, height);
        }
        double level = terrain.elevationAt(ground.x, ground.y);
        double needed = neededMeters(terrain, gate.point(), centre, height);
        if (needed <= height) {
          return new Circuit(
              gate.point(),
              centre,
              height + level - terrain.elevationAt(site.home().x, site.home().y));
        }
        height = Math.ceil(needed) + 1;
      }
      return null;
    }

    /** The height that the terrain asks of a circuit. Infinite if none will do. */
    private double neededMeters(
        Terrain terrain, Coordinate gate, Coordinate centre, double heightMeters) {
      double level = terrain.elevationAt(ground.x, ground.y);
      double[] needed = {0};
      try {
        DoubleSummaryStatistics below =
            terrain.within(centre, Circuit.GAIN * radius + terrain.clearanceMeters());
        needed[0] = below.getMax() + terrain.clearanceMeters() - level;
        terrain.section(
            ground,
            gate,
            0.1,
            (share, elevation) -> {
              double rise = elevation - level;
              needed[0] =
                  Math.max(
                      needed[0],
                      isVtol
                          ? rise + terrain.clearanceMeters()
                          : rise > (1 - SPARE_SHARE) * share * heightMeters + 1
                              ? Double.POSITIVE_INFINITY
                              : 0);
            });
        double lowestTop =
            Math.max(
                level + heightMeters,
                terrain.elevationAt(gate.x, gate.y)
                    + setup.altitudeMeters()
                    - terrain.toleranceMeters() / 2);
        return lowestTop - below.getMin() > setup.heights().ceilingMeters()
            ? Double.POSITIVE_INFINITY
            : needed[0];
      } catch (Refusal unknownGround) {
        return Double.POSITIVE_INFINITY;
      }
    }
  }
}
