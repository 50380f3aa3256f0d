package dev.furrow.formats.mission;

import dev.furrow.flight.Copter;
import dev.furrow.flight.Corner;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Sizes the curves by which DJI's missions pass waypoints. Whether the aircraft draws an arc or a
 * Bézier curve, it stays between the corner and the track that was checked.
 */
final class Curves {
  /** Two curves must leave some of the leg between them. */
  private static final double LEG_SHARE = 0.45;

  /**
   * The checked track leaves its leg more gently than an arc, so the curve takes only part of its
   * length.
   */
  private static final double TRACK_SHARE = 0.5;

  /** The least that WPML and Litchi take. */
  private static final double LEAST_METERS = 0.2;

  private Curves() {}

  /** How far from the middle one of three corners the curve starts and ends. */
  static double meters(Copter copter, List<Corner> three) {
    Corner at = three.get(1);
    List<Coordinate> track = copter.track(three.get(0), at, three.get(2));
    Coordinate corner = new Coordinate(at.x(), at.y(), at.z());
    double checked =
        TRACK_SHARE
            * Math.min(
                track.get(0).distance3D(corner), track.get(track.size() - 1).distance3D(corner));
    double legs = LEG_SHARE * Math.min(at.metersTo(three.get(0)), at.metersTo(three.get(2)));
    double meters = Math.floor(10 * Math.min(legs, checked)) / 10;
    return meters < LEAST_METERS ? 0 : meters;
  }
}
