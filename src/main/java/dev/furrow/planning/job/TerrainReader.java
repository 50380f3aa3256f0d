package dev.furrow.planning.job;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.TerrainOptions;
import dev.furrow.flight.Airborne;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.HeightRules;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Terrain;
import dev.furrow.raster.PlaneCells;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterSource;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/**
 * Checks a request's {@code terrain}, and reads the part of it that the job's flights can reach.
 */
public final class TerrainReader {
  private static final double DEFAULT_TOLERANCE_METERS = 5;
  private static final double LEAST_TOLERANCE_METERS = 0.1;
  private static final double MOST_DEFAULT_CLEARANCE_METERS = 15;
  private static final double MOST_CLEARANCE_METERS = 500;

  /** Turns reach beyond the area: by this much, and by so many of a fixed wing's radii. */
  private static final double MARGIN_METERS = 30;

  private static final double TURN_RADII = 6;

  /** A glide from high up reaches further still. */
  private static final double CIRCUIT_METERS = 300;

  /** A larger window is left to the worker, whose memory is budgeted. */
  private static final long QUICK_BYTES = 24L << 20;

  /** The raster of slopes, and the stations of the flights. */
  private static final long WORKING_BYTES = 32L << 20;

  private static final int MOST_PROBES = 250_000;

  private final Airspace airspace;
  private final FlightSetup setup;
  private final RasterSource source;
  private final String id;
  private final double toleranceMeters;
  private final double headroomMeters;
  private final double clearanceMeters;

  private TerrainReader(
      JobRequest request, TerrainOptions options, Airspace airspace, RasterSource source) {
    this.airspace = airspace;
    this.source = source;
    setup = airspace.setup();
    id = Require.present(options.id(), "terrain.id");
    if (!setup.plane().isOnGlobe()) {
      throw Refusal.impossible(
              "terrain-needs-globe",
              "With crs local, the job has no place on the terrain.",
              "Give the area in longitude and latitude, or leave terrain out.")
          .in("terrain");
    }
    Require.between(
        options.toleranceMeters(),
        LEAST_TOLERANCE_METERS,
        FlightSetup.HIGHEST_METERS,
        "terrain.toleranceMeters");
    toleranceMeters =
        Objects.requireNonNullElse(
            options.toleranceMeters(),
            Math.max(
                LEAST_TOLERANCE_METERS,
                Math.min(DEFAULT_TOLERANCE_METERS, setup.altitudeMeters() / 2)));
    if (toleranceMeters >= setup.altitudeMeters()) {
      throw Refusal.impossible(
              "out-of-range",
              "The tolerance is no less than altitudeMeters, so a flight could touch the ground.",
              "Lower terrain.toleranceMeters, or raise altitudeMeters.")
          .in("terrain.toleranceMeters");
    }
    // Vehicles that keep apart by height must hold it in transit too.
    headroomMeters =
        RequestRules.separationMeters(request) != null
            ? toleranceMeters
            : Math.max(toleranceMeters, HeightRules.USUAL_CEILING_METERS - setup.altitudeMeters());
    Require.between(options.clearanceMeters(), 0, MOST_CLEARANCE_METERS, "terrain.clearanceMeters");
    clearanceMeters =
        Objects.requireNonNullElse(
            options.clearanceMeters(),
            Math.min(MOST_DEFAULT_CLEARANCE_METERS, setup.altitudeMeters() / 3));
  }

  /**
   * Throws a {@link Refusal} for whatever can be seen quickly.
   *
   * @param overflown the ground or the points that flights will pass over
   * @return the memory that the terrain adds to the job, in bytes
   */
  public static long check(
      JobRequest request, Airspace airspace, Supplier<Geometry> overflown, RasterSource source) {
    TerrainOptions options = request.terrain();
    return options == null
        ? 0
        : new TerrainReader(request, options, airspace, source).check(overflown);
  }

  /** The airspace with the request's terrain in its setup, if there is one. */
  public static Airspace read(
      JobRequest request, Airspace airspace, Supplier<Geometry> overflown, RasterSource source) {
    TerrainOptions options = request.terrain();
    if (options == null) {
      return airspace;
    }
    Terrain terrain =
        new TerrainReader(request, options, airspace, source).checked(overflown.get());
    return airspace.with(airspace.setup().withTerrain(terrain));
  }

  /** The same for a job that has passed its checks, or null if the terrain takes more memory. */
  public static @Nullable Airspace readWithin(
      long bytes, JobRequest request, Airspace airspace, RasterSource source) {
    TerrainReader reader =
        new TerrainReader(request, Objects.requireNonNull(request.terrain()), airspace, source);
    return reader.windowBytes() > bytes
        ? null
        : airspace.with(airspace.setup().withTerrain(reader.terrain(reader.box())));
  }

  private long windowBytes() {
    return source
        .find(RasterKind.TERRAIN, id)
        .windowBytes(PlaneCells.lonLatBox(setup.plane(), box()));
  }

  private long check(Supplier<Geometry> overflown) {
    long bytes = windowBytes();
    if (bytes <= QUICK_BYTES) {
      checked(overflown.get());
    } else {
      for (Drone drone : setup.drones()) {
        if (drone.home() != null) {
          Envelope around = new Envelope(drone.home());
          around.expandBy(1);
          checkHome(terrain(around), drone);
        }
      }
    }
    return bytes + WORKING_BYTES;
  }

  private Terrain checked(Geometry overflown) {
    Terrain terrain = terrain(box());
    setup.drones().forEach(drone -> checkHome(terrain, drone));
    Coordinate landing = setup.launch().landing();
    if (landing != null && Double.isNaN(terrain.elevationOrNaN(landing.x, landing.y))) {
      throw terrain.unknownAt(landing, "landing").in("landing");
    }
    Airborne start = setup.launch().start();
    if (start != null && Double.isNaN(terrain.elevationOrNaN(start.point().x, start.point().y))) {
      throw terrain.unknownAt(start.point(), Airborne.PATH).in(Airborne.PATH);
    }
    for (Coordinate point : overflown.getCoordinates()) {
      requireKnown(terrain, point);
    }
    if (overflown.getArea() > 0) {
      probe(terrain, overflown);
    }
    return terrain;
  }

  /** Finds all but the smallest voids before any time goes into planning. */
  private static void probe(Terrain terrain, Geometry ground) {
    Envelope box = ground.getEnvelopeInternal();
    double step = Math.max(terrain.window().cellMeters(), Math.sqrt(box.getArea() / MOST_PROBES));
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(ground);
    for (double y = box.getMinY(); y < box.getMaxY(); y += step) {
      for (double x = box.getMinX(); x < box.getMaxX(); x += step) {
        if (Double.isNaN(terrain.elevationOrNaN(x, y))
            && locator.locate(new Coordinate(x, y)) == Location.INTERIOR) {
          requireKnown(terrain, new Coordinate(x, y));
        }
      }
    }
  }

  private static void requireKnown(Terrain terrain, Coordinate point) {
    if (Double.isNaN(terrain.elevationOrNaN(point.x, point.y))) {
      throw terrain.unknownAt(point, "The area");
    }
  }

  private static void checkHome(Terrain terrain, Drone drone) {
    Coordinate home = drone.home();
    if (home != null && Double.isNaN(terrain.elevationOrNaN(home.x, home.y))) {
      throw terrain.unknownAt(home, drone.homePath()).in(drone.homePath());
    }
  }

  private Terrain terrain(Envelope box) {
    return new Terrain(
        setup.plane(),
        box,
        source.find(RasterKind.TERRAIN, id).window(PlaneCells.lonLatBox(setup.plane(), box)),
        toleranceMeters,
        headroomMeters,
        clearanceMeters);
  }

  /** Holds the area, the homes, and the ways around the obstacles between them. */
  private Envelope box() {
    AirspaceRules rules = airspace.rules();
    Envelope box = new Envelope(rules.ground().getEnvelopeInternal());
    setup.stations().forEach(box::expandToInclude);
    airspace.launchPlaces().forEach(box::expandToInclude);
    double margin =
        MARGIN_METERS
            + 2 * (rules.reachMeters() + airspace.clearanceMeters() + clearanceMeters)
            + setup.drones().stream().mapToDouble(TerrainReader::turningMeters).max().orElseThrow();
    // An obstacle may be as large as a country, and nobody flies round that.
    Envelope most = new Envelope(box);
    most.expandBy(box.getDiameter() + margin);
    for (double before = -1; box.getArea() > before; ) {
      before = box.getArea();
      for (int i = 0; i < rules.obstacles().getNumGeometries(); i++) {
        Envelope obstacle = rules.obstacles().getGeometryN(i).getEnvelopeInternal();
        if (!obstacle.isNull() && obstacle.distance(box) < margin) {
          box.expandToInclude(obstacle.intersection(most));
        }
      }
    }
    box.expandBy(margin);
    return box;
  }

  private static double turningMeters(Drone drone) {
    Motion motion = drone.motion();
    return Math.max(
        2 * motion.cutMeters(),
        drone.canHover()
            ? 0
            : TURN_RADII * motion.arcRadiusMeters() + 2 * motion.leadMeters() + CIRCUIT_METERS);
  }
}
