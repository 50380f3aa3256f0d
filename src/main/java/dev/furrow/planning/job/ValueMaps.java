package dev.furrow.planning.job;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Shapes;
import dev.furrow.raster.Raster;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterSource;
import dev.furrow.raster.ValueMap;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Reads the value map that a request names. */
public final class ValueMaps {
  public static final String PATH = "coverage.valueMap";

  private ValueMaps() {}

  public static Coverage.@Nullable ValueMapUse use(JobRequest request) {
    return request.coverage() == null ? null : request.coverage().valueMap();
  }

  /**
   * The memory that {@link #read} takes. Throws a {@link Refusal} for whatever can be seen without
   * a cell.
   */
  public static long bytes(
      JobRequest request, LocalPlane plane, Supplier<Envelope> box, RasterSource rasters) {
    Coverage.ValueMapUse use = use(request);
    return use == null
        ? 0
        : ValueMap.bytes(raster(use, plane, rasters), plane, Shapes.around(box.get()));
  }

  /** Null if the request has none. Throws a {@link Refusal} if it is worth nothing in the box. */
  public static @Nullable ValueMap read(
      JobRequest request, LocalPlane plane, Supplier<Envelope> box, RasterSource rasters) {
    Coverage.ValueMapUse use = use(request);
    if (use == null) {
      return null;
    }
    Envelope around = Shapes.around(box.get());
    ValueMap map = new ValueMap(raster(use, plane, rasters), plane, around);
    if (map.in(Convex.of(around)) == 0) {
      throw Refusal.impossible(
              "outside-value-map",
              "The value map has no cell above 0 where the area lies.",
              "Compare the map's bounds with the area. If they are wrong, upload it again with the right crs.")
          .in(PATH + ".id");
    }
    return map;
  }

  public static Refusal noGlobe(String remedy) {
    return Refusal.impossible(
            "value-map-needs-globe", "The area has no place on the value map.", remedy)
        .in(PATH);
  }

  private static Raster raster(Coverage.ValueMapUse use, LocalPlane plane, RasterSource rasters) {
    if (!plane.isOnGlobe()) {
      throw noGlobe("Give it in longitude and latitude, or leave the value map out.");
    }
    return rasters.find(RasterKind.VALUE_MAP, Objects.requireNonNull(use.id()));
  }
}
