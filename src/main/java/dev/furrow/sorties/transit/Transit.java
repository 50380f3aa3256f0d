package dev.furrow.sorties.transit;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The ways that sorties fly with the sensor off. One that is not {@code exact} is a quick sketch
 * that may pass through obstacles. Thread-safe.
 */
public interface Transit {
  /**
   * From a home to the gate where it enters the area that holds a corner, or null if it cannot. A
   * home in that area is its own gate. This must be quick.
   */
  @Nullable List<Corner> approach(Coordinate home, Corner to);

  /** Legs are cut at multiples of this. On the globe, no cut then leaves a leg too short to fly. */
  default double stepMeters(FlightSetup setup) {
    return setup.plane().isOnGlobe() ? 3 : 1;
  }

  /** A way or a whole route as a drone will fly it. Its ends and its covering legs stay. */
  default Path flyable(Path way, Drone drone) {
    return way;
  }

  /**
   * The drone with the circuits that it needs at its site. Throws a {@link Refusal} if they have no
   * room.
   */
  default Drone launched(Drone drone) {
    return drone;
  }

  /** The same corners, with the stops that a drone needs. */
  default Path withStops(Path way, Drone drone) {
    return way;
  }

  /**
   * On from the end of that approach to the corner itself, to fly on towards {@code ahead}. Null if
   * there is no room to turn onto that course.
   *
   * @param start the home, or where a circuit is left
   */
  @Nullable List<Corner> onward(Pose start, Corner to, Corner ahead);

  /**
   * From the end of one leg to the start of another, with both. Null if there is no way.
   *
   * @param behind where the first leg starts
   * @param ahead where the second leg ends
   */
  @Nullable List<Corner> between(
      Corner behind, Corner from, Corner to, Corner ahead, boolean exact);

  /** Whether a new covering leg may run between two corners. */
  default boolean isClear(Corner from, Corner to) {
    return false;
  }

  /** From a drone's home, or where it is in the air, to the start of a leg. */
  default @Nullable List<Corner> fromHome(Drone drone, Corner to, Corner ahead, boolean exact) {
    LaunchSite site = Objects.requireNonNull(drone.site());
    return flown(outward(site.origin(), site.takeOff(), to, ahead, exact), drone, exact);
  }

  /** From the end of a leg to where a drone lands. */
  default @Nullable List<Corner> toHome(Drone drone, Corner behind, Corner from, boolean exact) {
    LaunchSite site = Objects.requireNonNull(drone.site());
    List<Corner> way = outward(site.end(), site.approach(), from, behind, exact);
    if (way != null) {
      Collections.reverse(way);
    }
    return flown(way, drone, exact);
  }

  private @Nullable List<Corner> outward(
      Coordinate home, @Nullable Circuit circuit, Corner to, Corner ahead, boolean exact) {
    Pose start = circuit == null ? Pose.anyHeading(home) : circuit.beyond(home);
    List<Corner> approach = approach(home, to);
    List<Corner> onward = approach == null ? null : exact ? onward(start, to, ahead) : List.of(to);
    if (approach == null || onward == null) {
      return null;
    }
    List<Corner> way = new ArrayList<>(approach);
    way.addAll(onward);
    return way;
  }

  private @Nullable List<Corner> flown(@Nullable List<Corner> way, Drone drone, boolean exact) {
    return way == null ? null : (exact ? flyable(Path.open(way), drone) : Path.open(way)).corners();
  }
}
