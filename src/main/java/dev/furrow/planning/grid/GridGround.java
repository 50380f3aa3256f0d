package dev.furrow.planning.grid;

import dev.furrow.contract.Costs;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Position;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.flight.Airborne;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchRules;
import dev.furrow.flight.Optics;
import dev.furrow.flight.Path;
import dev.furrow.flight.Prices;
import dev.furrow.geo.GridPlacement;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.planning.photos.Photos;
import dev.furrow.run.Deadline;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Notation;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.audit.FlightAudit;
import dev.furrow.sorties.hazards.Hazards;
import dev.furrow.sorties.search.OutOfReach;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Puts a georeferenced grid on the ground: its prices, and its cycles as flights. */
public final class GridGround {
  private static final String PATH = "area.georeference";

  private static final double SAME_SWATH = 0.05;
  private static final long BYTES_PER_SEARCHED_PORT = 16;

  private final GridPlacement placement;
  private final FlightSetup setup;
  private final LatticeShape shape;
  private final Pixels pixels;
  private final Prices prices;
  private final double stepCost;

  private GridGround(
      JobRequest request, GridArea.Georeference given, LatticeShape shape, Pixels pixels) {
    this.shape = shape;
    this.pixels = pixels;
    Coordinate origin =
        FlightSetup.place(
            Require.present(given.origin(), PATH + ".origin"), true, PATH + ".origin");
    double cell = Require.present(given.cellSizeMeters(), PATH + ".cellSizeMeters");
    Require.between(cell, 0.01, 10_000, PATH + ".cellSizeMeters");
    Require.between(given.headingDegrees(), -360, 360, PATH + ".headingDegrees");
    placement =
        new GridPlacement(
            origin,
            cell,
            Objects.requireNonNullElse(given.headingDegrees(), 0.0),
            shape == LatticeShape.HEX);
    int lowest = pixels.z(0);
    Double usualAltitude = shape == LatticeShape.CUBIC ? Math.max(0, 1.0 - lowest) * cell : null;
    FlightSetup asked = FlightSetup.read(request, placement.plane(), cell, usualAltitude);
    prices = asked.prices().linear();
    setup = asked.withPrices(prices);
    Costs costs = request.costs();
    stepCost = costs != null && costs.distance() != null ? costs.distance() : prices.of(cell, 0);
    checkHeight(0);
    checkHeight(pixels.count() - 1);
    setup
        .heights()
        .requireUnderCeiling(
            setup.altitudeMeters() + cell * pixels.z(pixels.count() - 1), "altitudeMeters");
    IntStream.range(0, pixels.count()).forEach(this::checkExtent);
  }

  /**
   * Returns null for a plain grid.
   *
   * @throws Refusal for a bad georeference or flight setup, or a flight setup on a plain grid
   */
  public static @Nullable GridGround read(
      JobRequest request, GridArea area, LatticeShape shape, Pixels pixels) {
    if (request.terrain() != null) {
      throw Refusal.impossible(
              "terrain-on-grid",
              "A grid cannot follow terrain: its waypoints are pixels, and its layers have fixed heights.",
              "Give the area as a polygon or as points, or leave terrain out.")
          .in("terrain");
    }
    Require.absent(
        request.transitAltitudeMeters(),
        "transitAltitudeMeters",
        "A grid's layers have fixed heights: give a polygon or points, or leave the field out.");
    if (ValueMaps.use(request) != null
        && (area.georeference() == null || shape == LatticeShape.CUBIC)) {
      throw ValueMaps.noGlobe(
          "Give a square or hexagonal grid with " + PATH + ", or list coverage.penalties.");
    }
    if (area.georeference() != null) {
      return new GridGround(request, area.georeference(), shape, pixels);
    }
    String remedy = "Put the grid on the ground with " + PATH + ", or leave the field out.";
    Require.absent(
        request.coverage() == null ? null : request.coverage().budget(), "coverage.budget", remedy);
    Require.absent(request.home(), "home", remedy);
    Require.absent(request.altitudeMeters(), "altitudeMeters", remedy);
    Require.absent(request.vehicle(), "vehicle", remedy);
    Require.absent(request.camera(), "camera", remedy);
    Require.absent(request.fleet(), "fleet", remedy);
    Require.absent(request.wind(), "wind", remedy);
    Require.absent(request.target(), "target", remedy);
    Require.absent(request.maxHeightMeters(), "maxHeightMeters", remedy);
    Require.absent(request.maxDistanceMeters(), LaunchRules.RANGE, remedy);
    Require.absent(request.runway(), "runway", remedy);
    Require.absent(request.launchSites(), LaunchRules.SITES, LaunchRules.ON_A_GRID);
    Require.absent(request.landing(), "landing", LaunchRules.ON_A_GRID);
    Require.absent(request.start(), Airborne.PATH, LaunchRules.ON_A_GRID);
    return null;
  }

  FlightSetup setup() {
    return setup;
  }

  GridSites sites() {
    return new GridSites(placement, shape, pixels);
  }

  double cellMeters() {
    return placement.cellMeters();
  }

  public double stepCost() {
    return stepCost;
  }

  /** The cost of a step between two layers, as the mean of up and down. */
  public double climbStepCost() {
    return prices.perVerticalMeter() == prices.perMeter()
        ? stepCost
        : prices.cruise(0, 0, placement.cellMeters());
  }

  public double quarterTurnCost() {
    return prices.perQuarterTurn();
  }

  /** Without a home the flights are the solver's cycles, and cost the same. */
  public boolean hasHome() {
    return !setup.homes().isEmpty();
  }

  /** The memory that the ways from home take, in bytes. */
  public long transitBytes() {
    long homes = setup.homes().stream().distinct().count();
    return homes == 0
        ? 0
        : (BYTES_PER_SEARCHED_PORT + homes) * 2 * shape.axisCount() * pixels.count();
  }

  /** Lines are a cell apart, whatever the camera sees. */
  public Photos.Report photos(Sorties flights) {
    Optics camera = setup.camera();
    double cell = placement.cellMeters();
    Photos.Report report =
        Photos.alongLines(
            camera == null
                ? new PlanResult.Survey(cell, null, null, null, null, null)
                : camera.survey(),
            setup,
            flights);
    if (camera == null || cell <= camera.swathMeters() * (1 + SAME_SWATH)) {
      return report;
    }
    String tooWide =
        String.format(
            Locale.ROOT,
            "Cells are %.0f m wide, and at this height and overlap the camera covers %.1f m from each line. Ground counts as covered all the same: make the cells smaller, or fly higher.",
            cell,
            camera.swathMeters());
    return new Photos.Report(
        report.survey(), Stream.concat(report.warnings().stream(), Stream.of(tooWide)).toList());
  }

  /** Refuses quickly if a required pixel is plainly out of range. */
  public void checkRange(Problem problem) {
    for (int site = 0; hasHome() && site < pixels.count(); site++) {
      if (problem.isRequired(site)) {
        Coordinate point = sites().centre(site);
        OutOfReach.checkRange(setup, point, point.z);
      }
    }
  }

  /**
   * The flights over closed walks on the lattice.
   *
   * @param cycles for each, its corner pixels as {x, y, z}, the last repeating the first
   */
  public Sorties fly(
      Lattice lattice,
      List<List<int[]>> cycles,
      double penalty,
      Deadline hurry,
      @Nullable Brief search) {
    Conditions conditions = conditions(lattice);
    return checked(
        Sorties.plan(cycles.stream().map(this::route).toList(), conditions, penalty, hurry, search),
        conditions);
  }

  Path route(List<int[]> corners) {
    return Path.closed(
        corners.stream().map(at -> sites().corner(pixels.siteAt(at[0], at[1], at[2]))).toList());
  }

  Conditions conditions(Lattice lattice) {
    return new Conditions(
        setup,
        new LatticeTransit(lattice, sites(), prices),
        new PixelNotation(),
        new FlightAudit(setup),
        List.of());
  }

  /** Audited flights, held against the pixels too, and with their hazards. */
  Sorties checked(Sorties flights, Conditions conditions) {
    flights.routes().forEach(new PixelAudit(sites(), conditions.transit(), hasHome())::check);
    return Hazards.noted(flights, setup, null);
  }

  private void checkHeight(int site) {
    double meters = setup.altitudeMeters() + sites().centre(site).z;
    if (meters < 0 || meters > FlightSetup.HIGHEST_METERS) {
      throw Refusal.impossible(
              "out-of-range",
              String.format(
                  Locale.ROOT, "Layer %d would be flown at %.1f m.", pixels.z(site), meters),
              "Set altitudeMeters, the height of layer 0, so that all layers lie from 0 to 10,000 m.")
          .in("altitudeMeters");
    }
  }

  private void checkExtent(int site) {
    Coordinate point = sites().centre(site);
    if (point.x * point.x + point.y * point.y > LocalPlane.REACH_METERS * LocalPlane.REACH_METERS) {
      throw Refusal.impossible(
              "extent-too-large",
              "A pixel lies more than "
                  + (int) (LocalPlane.REACH_METERS / 1000)
                  + " km from the origin.",
              "Number the pixels from an origin near them, lower cellSizeMeters, or split the job.")
          .in(PATH)
          .at(pixels.x(site), pixels.y(site));
    }
  }

  /**
   * Pixels beside longitude and latitude. Only a home and a target's stops may lie between pixels.
   */
  private final class PixelNotation implements Notation {
    @Override
    public Corner read(Waypoint waypoint, @Nullable Coordinate home, String path) {
      Position place = new Position(waypoint.lat(), waypoint.lon(), null, null);
      Coordinate point =
          placement.plane().toPlaneNearby(FlightSetup.place(place, true, path), path);
      double z =
          Objects.requireNonNullElse(waypoint.altitudeMeters(), setup.altitudeMeters())
              - setup.altitudeMeters();
      Corner corner = new Corner(point.x, point.y, z, false);
      int[] pixel = sites().pixel(corner);
      return pixel == null
          ? corner
          : sites().corner(pixels.siteAt(pixel[0], pixel[1], pixel[2])).inTransit();
    }

    @Override
    public Waypoint waypoint(Corner corner, Coordinate home) {
      Coordinate pixel = placement.toPixel(corner.x(), corner.y(), corner.z());
      Coordinate place = placement.plane().toPlace(corner.point());
      return WaypointBuilder.builder()
          .x(number(pixel.x))
          .y(number(pixel.y))
          .z(shape == LatticeShape.CUBIC ? number(pixel.z) : null)
          .lat(place.y)
          .lon(place.x)
          .altitudeMeters(setup.altitudeMeters() + corner.z())
          .covering(corner.covering())
          .stop(corner.stop() ? true : null)
          .build();
    }

    private static Number number(double value) {
      if (Math.abs(value - Math.rint(value)) < GridSites.WHOLE_PIXEL) {
        return (int) Math.rint(value);
      }
      return value;
    }
  }
}
