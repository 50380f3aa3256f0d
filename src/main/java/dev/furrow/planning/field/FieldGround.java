package dev.furrow.planning.field;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Path;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldReader;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.value.FieldValue;
import dev.furrow.planning.field.value.ValueZones;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.planning.job.TerrainReader;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.raster.RasterSource;
import dev.furrow.raster.ValueMap;
import dev.furrow.sorties.Gathering;
import dev.furrow.sorties.transit.Circuits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A field job with its rasters read.
 *
 * @param value with a budget or a value map
 * @param penaltyOfMissed where the planner itself only estimates that
 */
record FieldGround(
    FieldJob job,
    ReachableGround reach,
    @Nullable Budget budget,
    @Nullable FieldValue value,
    @Nullable ToDoubleFunction<Geometry> penaltyOfMissed) {
  private static final int REACH_SEGMENTS = 16;

  static FieldGround read(JobRequest request, PolygonArea area, RasterSource rasters) {
    FieldJob asked = FieldReader.read(request, area);
    Coverage.ValueMapUse use = ValueMaps.use(request);
    ValueMap map =
        ValueMaps.read(request, asked.setup().plane(), asked.field()::getEnvelopeInternal, rasters);
    Budget budget = Budget.read(request, asked.setup());
    List<Region> zones =
        asked.zones().stream()
            .map(
                zone ->
                    zone.worth().required() > 0 ? new Region(zone.ground(), new Worth(0, 1)) : zone)
            .toList();
    FieldValue value =
        budget == null && map == null ? null : new FieldValue(zones, asked.done(), map);
    FieldJob level = asked;
    ToDoubleFunction<Geometry> penalty = null;
    if (budget != null) {
      level =
          asked.covering(
              List.of(new Region(inReach(asked, zones, budget), Worth.REQUIRED)), asked.field());
    } else if (use != null && map != null && value != null) {
      level = ValueZones.of(asked, use, map);
      Double perUnit = use.penaltyPerUnit();
      penalty = perUnit == null ? null : missed -> perUnit * value.in(missed);
    } else if (area.pattern() == PolygonArea.Pattern.LATTICE
        && RequestRules.mode(request) == Coverage.Mode.PENALTY) {
      penalty = new FieldValue(asked.zones(), asked.done(), null)::in;
    }
    ReachableGround reach = ReachableGround.of(level);
    FieldJob job = level.in(TerrainReader.read(request, level.airspace(), reach::inner, rasters));
    Circuits.check(job.airspace());
    return new FieldGround(job, reach, budget, value, penalty);
  }

  /** Whether its zones are only steps of a map's penalties, and so prove no bound. */
  boolean estimatesPenalties() {
    return value != null && penaltyOfMissed != null;
  }

  /** Counts the value under the sensor. */
  Gathering.Tally tally() {
    FieldValue worth = Objects.requireNonNull(value);
    return new Gathering.Tally() {
      private Geometry left = worth.ground();

      @Override
      public double total() {
        return worth.total();
      }

      @Override
      public double gain(Path route) {
        return worth.in(Footprint.of(List.of(route), job).seen(left));
      }

      @Override
      public void take(Path route) {
        left = Footprint.of(List.of(route), job).missed(left);
      }
    };
  }

  private static Geometry inReach(FieldJob job, List<Region> zones, Budget budget) {
    Geometry ground = PlanePolygons.union(zones.stream().map(Region::ground).toList());
    List<Geometry> discs = new ArrayList<>();
    for (Drone drone : job.setup().drones()) {
      double meters =
          Math.min(LocalPlane.REACH_METERS, budget.reachMeters(drone)) + job.widthMeters();
      discs.add(Shapes.FACTORY.createPoint(drone.home()).buffer(meters, REACH_SEGMENTS));
    }
    return Shapes.intersection(ground, PlanePolygons.union(discs));
  }
}
