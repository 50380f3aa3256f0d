package dev.furrow.flight;

/**
 * What flying takes: the one place where legs and corners are priced. A vehicle's model counts
 * seconds, and a job with {@code costs} is priced by a second one.
 *
 * <p>Legs are vectors in the direction of flight, in metres east, north and up.
 */
public interface FlightModel extends Measure {
  /** The part of a leg's cost that is left if nothing ever slows the vehicle down. */
  double cruise(double dx, double dy, double dz);

  default double leg(double dx, double dy, double dz) {
    return cruise(dx, dy, dz);
  }

  /** Passing from leg u to leg v. A zero vector stands for being at rest. */
  double corner(double ux, double uy, double uz, double vx, double vy, double vz);

  /** Coming to rest between two legs, without waiting there. */
  default double rest(double ux, double uy, double uz, double vx, double vy, double vz) {
    return corner(ux, uy, uz, vx, vy, vz);
  }

  /** The wait at a waypoint with a stop. */
  default double hold() {
    return 0;
  }

  /** No leg that makes this much way over the ground costs less. It never falls with the length. */
  double leastLeg(double meters);

  /** No closed flight costs less for each metre. */
  default double leastPerMeter() {
    return leastLeg(1e9) / 1e9;
  }

  /** No corner costs less for each radian of its turn. */
  default double leastPerRadian() {
    return 0;
  }

  /** The nearest prices that are linear in length and angle, as the paper's solver needs them. */
  Prices linear();

  @Override
  default double leg(Corner from, Corner to) {
    return leg(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
  }

  @Override
  default double corner(Corner before, Corner at, Corner after) {
    return at.stop()
        ? rest(before, at, after) + hold()
        : corner(
            at.x() - before.x(),
            at.y() - before.y(),
            at.z() - before.z(),
            after.x() - at.x(),
            after.y() - at.y(),
            after.z() - at.z());
  }

  @Override
  default double rest(Corner before, Corner at, Corner after) {
    return rest(
        at.x() - before.x(),
        at.y() - before.y(),
        at.z() - before.z(),
        after.x() - at.x(),
        after.y() - at.y(),
        after.z() - at.z());
  }

  default double cruise(Path path) {
    double cost = 0;
    for (int i = 0; i < path.legCount(); i++) {
      Corner from = path.corner(i);
      Corner to = path.corner(i + 1);
      cost += cruise(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
    }
    return cost;
  }
}
