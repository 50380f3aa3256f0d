package dev.furrow.planning.field;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.flight.Optics;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.photos.Photos;
import dev.furrow.sorties.Sorties;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Geometry;

/** Reports the photos of a field's flights. */
final class FieldPhotos {
  private FieldPhotos() {}

  static Photos.Report of(JobRequest request, FieldJob job, Sorties flights) {
    Optics camera = job.setup().camera();
    if (camera == null || request.sprayer() != null) {
      return new Photos.Report(job.survey(), List.of());
    }
    PolygonArea area = (PolygonArea) request.area();
    return Photos.overGround(
        job.survey(),
        job.setup(),
        flights,
        mapped(job, camera),
        Objects.requireNonNullElse(area.marginMeters(), 0.0));
  }

  /**
   * The required ground of the field as given, less what is closed to flights and what earlier
   * photos also show.
   */
  private static Geometry mapped(FieldJob job, Optics camera) {
    Geometry required = job.required();
    Geometry ground =
        required.getArea() < job.field().getArea() * (1 - 1e-9)
            ? Shapes.intersection(job.given(), required)
            : job.given();
    Geometry keepIn = job.airspace().rules().keepIn();
    ground =
        PlanePolygons.difference(
            keepIn == null ? ground : Shapes.intersection(ground, keepIn), job.forbidden());
    Geometry earlier =
        PlanePolygons.union(List.of(job.done(), PlanePolygons.union(job.kind().doneByDirection())));
    return PlanePolygons.difference(
        ground,
        Buffers.growPointed(earlier, Math.hypot(camera.acrossMeters(), camera.alongMeters()) / 2));
  }
}
