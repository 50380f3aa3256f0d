package dev.furrow.planning.field.value;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.Limits;
import dev.furrow.contract.Refusal;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.raster.ValueMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Geometry;

/** Turns a value map into the zones that subset and penalty coverage are planned for. */
public final class ValueZones {
  /**
   * Penalties are planned in steps that begin at these multiples of what covering costs. Poorer
   * ground never pays.
   */
  private static final List<Double> LEVELS = List.of(0.4, 0.8, 1.2, 2.0, 4.0);

  private ValueZones() {}

  /** Throws a {@link Refusal} if no cell is required, or their outlines are too long. */
  public static FieldJob of(FieldJob job, Coverage.ValueMapUse use, ValueMap map) {
    if (use.threshold() == null) {
      return job.covering(
          priced(job, Objects.requireNonNull(use.penaltyPerUnit()), map), job.field());
    }
    Geometry required = within(job, map, use.threshold().floatValue());
    if (required.isEmpty()) {
      throw Refusal.impossible(
              "empty-area",
              "No cell of the value map in the field reaches the threshold.",
              "Lower it. The map's summary gives its highest value.")
          .in(ValueMaps.PATH + ".threshold");
    }
    return job.covering(List.of(new Region(required, Worth.REQUIRED)), required);
  }

  /**
   * The richest first. Each holds those before it, and has the mean penalty of the ground that it
   * adds to them.
   */
  private static List<Region> priced(FieldJob job, double penaltyPerUnit, ValueMap map) {

    double evenCell =
        job.setup().prices().linear().perMeter()
            / job.widthMeters()
            * map.cellSquareMeters()
            / penaltyPerUnit;
    List<Geometry> grounds =
        LEVELS.stream().map(level -> within(job, map, level * evenCell)).toList();
    List<Region> zones = new ArrayList<>();
    double richerValue = 0;
    double richerSquareMeters = 0;
    for (int i = grounds.size() - 1; i >= 0; i--) {
      Geometry ground = grounds.get(i);
      if (ground.getArea() > richerSquareMeters * (1 + 1e-6)) {
        double held = map.in(ground);
        zones.add(
            new Region(
                ground,
                new Worth(
                    0,
                    penaltyPerUnit
                        * (held - richerValue)
                        / (ground.getArea() - richerSquareMeters))));
        richerValue = held;
        richerSquareMeters = ground.getArea();
      }
    }
    return zones;
  }

  private static Geometry within(FieldJob job, ValueMap map, double threshold) {
    Geometry ground = Shapes.intersection(map.from(threshold), job.field());
    if (ground.getNumPoints() > Limits.VERTICES / LEVELS.size()) {
      throw ValueMap.tooFine(
          "The cells to cover have an outline of " + ground.getNumPoints() + " corners.");
    }
    return ground;
  }
}
