package dev.furrow.planning.field;

import dev.furrow.airspace.FreeSpace;
import dev.furrow.flight.Drone;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.lanes.LanePattern;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Sweep;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A part of a job that is planned by itself, for some of its drones. */
record Share(FieldJob job, ReachableGround reach) {

  /** The whole job or, where obstacles wall homes off from each other, one share for each side. */
  static List<Share> bySide(FieldJob job, ReachableGround reach) {
    FreeSpace open = job.airspace().openSpace();
    Map<Integer, List<Drone>> sides = new TreeMap<>();
    for (Drone drone : job.setup().drones()) {
      Coordinate home = drone.home();
      sides
          .computeIfAbsent(
              home == null ? 0 : open.partAt(home.x, home.y), side -> new ArrayList<>())
          .add(drone);
    }
    if (sides.size() == 1) {
      return reach.zones().isEmpty() ? List.of() : List.of(new Share(job, reach));
    }
    List<Share> shares = new ArrayList<>();
    Geometry taken = Shapes.FACTORY.createPolygon();
    for (Map.Entry<Integer, List<Drone>> side : sides.entrySet()) {
      Geometry lanes = Shapes.intersection(reach.laneSpace(), open.parts().get(side.getKey()));
      Geometry ground = PlanePolygons.difference(ReachableGround.coverableFrom(lanes, job), taken);
      taken = PlanePolygons.union(List.of(taken, ground));
      shares.add(
          new Share(
              job.in(job.airspace().with(job.setup().withDrones(side.getValue()))),
              reach.within(ground, lanes)));
    }
    shares.removeIf(share -> share.reach.zones().isEmpty());
    return shares;
  }

  /** The first bearing is finished even without time. */
  Sweep sweep(int threads, Deadline deadline) {
    return job.kind().needsLanes()
        ? LanePattern.sweep(job, reach, threads, deadline)
        : FreePattern.sweep(job, reach, deadline);
  }
}
