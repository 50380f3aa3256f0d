package dev.furrow.planning.field;

import dev.furrow.contract.Camera;
import dev.furrow.contract.Costs;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.Crs;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.JobRequestBuilder;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.contract.Position;
import dev.furrow.contract.Progress;
import dev.furrow.contract.SolverOptions;
import dev.furrow.contract.SolverOptions.Algorithm;
import dev.furrow.contract.Vehicle;
import dev.furrow.geo.GeoJson;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Planner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import tools.jackson.databind.JsonNode;

/** A polygon job in local metres under construction, with a 20 m swath and a first answer. */
final class Job {
  Geometry field;
  Geometry noFly;
  Double swath = 20.0;
  Double clearance;
  Double minCoverage;
  Double angle;
  PolygonArea.Overfly overfly;
  Crs crs = Crs.LOCAL;
  Coverage.Mode mode;
  final List<Geometry> zones = new ArrayList<>();
  final List<Double> penalties = new ArrayList<>();
  JobRequest.Goal goal;
  Costs costs = new Costs(1.0, 30.0);
  SolverOptions solver = new SolverOptions(Algorithm.APPROXIMATION, 3_600.0, null, 1L);
  Position home;
  Vehicle vehicle;
  Camera camera;
  int threads = 1;
  Deadline cancelled = () -> false;
  final List<Progress> progress = Collections.synchronizedList(new ArrayList<>());

  Job(Geometry field) {
    this.field = field;
  }

  static Job over(String wkt) {
    return new Job(shape(wkt));
  }

  static Geometry shape(String wkt) {
    try {
      return new WKTReader().read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException(wkt, e);
    }
  }

  static Geometry box(double west, double south, double east, double north) {
    return Shapes.FACTORY.toGeometry(
        new org.locationtech.jts.geom.Envelope(west, east, south, north));
  }

  Job with(Consumer<Job> change) {
    change.accept(this);
    return this;
  }

  Job zone(Coverage.Mode zoneMode, Geometry zone, Double penalty) {
    mode = zoneMode;
    zones.add(zone);
    penalties.add(penalty);
    return this;
  }

  Job home(double x, double y) {
    home = new Position(null, null, x, y);
    return this;
  }

  PolygonArea area() {
    JsonNode forbidden = noFly == null ? null : GeoJson.write(noFly);
    return PolygonAreaBuilder.builder()
        .geometry(GeoJson.write(field))
        .swathWidthMeters(swath)
        .noFly(forbidden)
        .clearanceMeters(clearance)
        .overfly(overfly)
        .minCoverage(minCoverage)
        .angleDegrees(angle)
        .crs(crs)
        .build();
  }

  JobRequest request() {
    List<Coverage.Zone> drawn =
        IntStream.range(0, zones.size())
            .mapToObj(i -> new Coverage.Zone(GeoJson.write(zones.get(i)), penalties.get(i)))
            .toList();
    Coverage coverage = mode == null ? null : new Coverage(mode, null, null, null, drawn);
    return JobRequestBuilder.builder()
        .area(area())
        .coverage(coverage)
        .goal(goal)
        .costs(costs)
        .solver(solver)
        .home(home)
        .vehicle(vehicle)
        .camera(camera)
        .build();
  }

  void check() {
    new Planner().check(request());
  }

  PlanResult plan() {
    check();
    PlanContext context =
        new PlanContext() {
          @Override
          public int threads() {
            return threads;
          }

          @Override
          public boolean isCancelled() {
            return cancelled.hasPassed();
          }

          @Override
          public void report(Progress step) {
            progress.add(step);
          }
        };
    return new Planner().plan(request(), context);
  }

  /** Plans the job, and checks all that holds of any answer. */
  Flown fly() {
    return new Flown(this, plan()).verified();
  }
}
