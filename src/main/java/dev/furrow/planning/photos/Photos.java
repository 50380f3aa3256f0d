package dev.furrow.planning.photos;

import dev.furrow.contract.PlanResult;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Optics;
import dev.furrow.flight.Path;
import dev.furrow.flight.Speeds;
import dev.furrow.geometry.Line;
import dev.furrow.sorties.Sorties;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The photos that exported missions take: one where the camera is switched on, and one after each
 * trigger distance from there. MAVLink missions add one where it is switched off, which is not
 * counted on.
 */
public final class Photos {
  /** Few cameras are faster, so this counts where the request does not say. */
  private static final double USUAL_INTERVAL_SECONDS = 1;

  /** A survey's figures, and what the pilot should know about them. */
  public record Report(PlanResult.Survey survey, List<String> warnings) {}

  /** Hears of the photos on one leg: at {@code first} along its line, and {@code count} in all. */
  interface Legs {
    void accept(Line line, double first, long count);
  }

  final Optics camera;
  private final FlightSetup setup;
  private final Sorties flights;

  Photos(Optics camera, FlightSetup setup, Sorties flights) {
    this.camera = camera;
    this.setup = setup;
    this.flights = flights;
  }

  /** Points get one photo each. */
  public static PlanResult.@Nullable Survey atPoints(FlightSetup setup, Sorties flights) {
    Optics camera = setup.camera();
    long count =
        flights.tours().stream()
            .flatMap(tour -> tour.waypoints().stream())
            .filter(waypoint -> waypoint.point() != null)
            .count();
    return camera == null
        ? null
        : new PlanResult.Survey(
            camera.swathMeters(),
            camera.triggerMeters(),
            100 * camera.pixelMeters(),
            (int) count,
            null,
            null);
  }

  /** Adds the count and the interval to a survey's settings, if it has a camera. */
  public static Report alongLines(PlanResult.Survey settings, FlightSetup setup, Sorties flights) {
    Optics camera = setup.camera();
    return camera == null
        ? new Report(settings, List.of())
        : new Photos(camera, setup, flights).report(settings, null, List.of());
  }

  /** The same, with how often the ground is seen. */
  public static Report overGround(
      PlanResult.Survey settings,
      FlightSetup setup,
      Sorties flights,
      Geometry ground,
      double marginMeters) {
    Optics camera = setup.camera();
    if (camera == null) {
      return new Report(settings, List.of());
    }
    Photos photos = new Photos(camera, setup, flights);
    Overlap.Weakest weakest = Overlap.weakest(photos, ground);
    if (weakest == null) {
      return photos.report(settings, null, List.of());
    }
    double spacing = Objects.requireNonNull(settings.swathWidthMeters());
    return photos.report(
        settings,
        weakest.photos(),
        Stitching.warnings(camera, spacing, weakest, ground, marginMeters, setup.plane()));
  }

  long count() {
    long[] total = {0};
    forEachLeg((line, first, count) -> total[0] += count);
    return total[0];
  }

  void forEachLeg(Legs legs) {
    for (Path route : flights.routes()) {
      double next = 0;
      for (int i = 0; i < route.legCount(); i++) {
        Corner from = route.corner(i);
        Corner to = route.corner(i + 1);
        if (from.covering()) {
          double meters = from.point().distance(to.point());
          long count = (long) Math.floor((meters - next) / camera.triggerMeters()) + 1;
          Line line = Line.through(from.x(), from.y(), to.x(), to.y());
          legs.accept(line, line.along(from.x(), from.y()) + next, count);
          next += count * camera.triggerMeters() - meters;
        } else {
          next = 0;
        }
      }
    }
  }

  private Report report(PlanResult.Survey settings, @Nullable Integer fewest, List<String> more) {
    double fastest = 0;
    double tailwind = 0;
    for (int tour = 0; tour < flights.routes().size(); tour++) {
      Speeds speeds =
          setup.drones().get(Objects.requireNonNull(flights.tours().get(tour).vehicle())).speeds();
      fastest = Math.max(fastest, fastestCovering(flights.routes().get(tour), speeds));
      // Only a copter holds its speed over the ground.
      tailwind = Math.max(tailwind, Double.isFinite(speeds.ground()) ? 0 : speeds.wind());
    }
    Double interval = fastest == 0 ? null : camera.triggerMeters() / fastest;
    List<String> warnings = new ArrayList<>(more);
    double least = Objects.requireNonNullElse(camera.minIntervalSeconds(), USUAL_INTERVAL_SECONDS);
    if (interval != null && interval < least * (1 - 1e-9)) {
      warnings.add(tooFast(interval, least, tailwind));
    }
    return new Report(
        new PlanResult.Survey(
            settings.swathWidthMeters(),
            settings.triggerDistanceMeters(),
            settings.groundSampleCentimeters(),
            (int) Math.min(Integer.MAX_VALUE, count()),
            interval,
            fewest),
        warnings);
  }

  private static double fastestCovering(Path route, Speeds speeds) {
    double fastest = 0;
    for (int i = 0; i < route.legCount(); i++) {
      Corner from = route.corner(i);
      Corner to = route.corner(i + 1);
      if (from.covering()) {
        Line line = Line.through(from.x(), from.y(), to.x(), to.y());
        fastest = Math.max(fastest, speeds.overGround(line.ux(), line.uy()));
      }
    }
    return fastest;
  }

  private String tooFast(double intervalSeconds, double leastSeconds, double tailwind) {
    double speed = Math.floor(10 * (camera.triggerMeters() / leastSeconds - tailwind)) / 10;
    String limit =
        camera.minIntervalSeconds() == null
            ? "few cameras keep up with that (camera.minIntervalSeconds says what yours can)"
            : String.format(Locale.ROOT, "the camera needs %.2f s", leastSeconds);
    String slower =
        speed > 0
            ? String.format(
                Locale.ROOT, "Set vehicle.speedMetersPerSecond to %.1f or less, fly", speed)
            : "Fly";
    return String.format(
        Locale.ROOT,
        "A photo is due every %.2f s, and %s. %s higher, or lower camera.frontOverlapPercent.",
        intervalSeconds,
        limit,
        slower);
  }
}
