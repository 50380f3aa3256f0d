package dev.furrow.planning;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.raster.RasterSource;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import tools.jackson.databind.json.JsonMapper;

/** Requests written as JSON with single quotes, and what becomes of them. */
public final class Samples {
  private static final JsonMapper JSON = new JsonMapper();

  private Samples() {}

  public static JobRequest request(String json) {
    return JSON.readValue(json.replace('\'', '"'), JobRequest.class);
  }

  public static PlanResult plan(String json) {
    return plan(json, progress -> {}, System::nanoTime);
  }

  /**
   * Plans on a clock that moves on whenever it is read, so that time runs out at the same place on
   * every machine.
   */
  public static PlanResult planOnClock(String json, long nanosAReading) {
    AtomicLong clock = new AtomicLong();
    return plan(json, progress -> {}, () -> clock.addAndGet(nanosAReading));
  }

  public static PlanResult plan(String json, Consumer<Progress> listener, LongSupplier clock) {
    return plan(request(json), RasterSource.NONE, listener, clock);
  }

  public static PlanResult plan(JobRequest request, RasterSource rasters) {
    return plan(request, rasters, progress -> {}, System::nanoTime);
  }

  private static PlanResult plan(
      JobRequest request, RasterSource rasters, Consumer<Progress> listener, LongSupplier clock) {
    Planner planner = new Planner();
    planner.check(request, rasters);
    return planner.plan(
        request,
        new PlanContext() {
          @Override
          public int threads() {
            return 1;
          }

          @Override
          public boolean isCancelled() {
            return false;
          }

          @Override
          public void report(Progress progress) {
            listener.accept(progress);
          }

          @Override
          public RasterSource rasters() {
            return rasters;
          }

          @Override
          public long nanoTime() {
            return clock.getAsLong();
          }
        });
  }

  public static Refusal refusal(Runnable action) {
    try {
      action.run();
    } catch (Refusal refusal) {
      return refusal;
    }
    throw new AssertionError("It was not refused.");
  }

  /** The refusal that a request gets at once, without planning. */
  public static Refusal refusal(String json) {
    return refusal(() -> new Planner().check(request(json)));
  }

  /** The setup of a request with these fields besides its area. */
  public static FlightSetup setup(String fields, LocalPlane plane) {
    return FlightSetup.read(
        request("{'area': {'type': 'points'}" + (fields.isEmpty() ? "" : ", ") + fields + "}"),
        plane);
  }

  public static Geometry shape(String wkt) {
    try {
      return new WKTReader().read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException(wkt, e);
    }
  }

  public static Geometry box(double left, double bottom, double right, double top) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, bottom, top));
  }

  /** A ragged, star-shaped polygon. */
  public static Geometry blob(
      double x, double y, double radius, int corners, SplittableRandom random) {
    Coordinate[] ring = new Coordinate[corners + 1];
    for (int i = 0; i < corners; i++) {
      double angle = 2 * Math.PI * (i + random.nextDouble(0.4)) / corners;
      double reach = radius * random.nextDouble(0.4, 1);
      ring[i] = new Coordinate(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
    }
    ring[corners] = ring[0];
    return new GeometryFactory().createPolygon(ring);
  }

  /**
   * Blobs that may overlap, with their centres within {@code spread} of the origin on each axis.
   */
  public static Geometry blobs(int count, double spread, double radius, SplittableRandom random) {
    return PlanePolygons.union(
        Stream.generate(
                () ->
                    blob(
                        random.nextDouble(-spread, spread),
                        random.nextDouble(-spread, spread),
                        radius,
                        random.nextInt(3, 8),
                        random))
            .limit(count)
            .toList());
  }
}
