package dev.furrow.formats.mission;

import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Drone;
import dev.furrow.formats.output.Decimals;
import dev.furrow.formats.scene.Scene;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes missions of one tour that the target holds, and flies within clearance and battery.
 *
 * <p>A tour that is flown as it was planned stays as it is. Any other gets the stops that this
 * autopilot needs, is split where it must be, and passes the audit again. An old tour is split only
 * to fit the target, and gets warnings where another would be refused.
 */
final class TourParts {
  /** A mission as it is written, and how long the target takes to fly it. */
  record Part(Mission mission, double seconds, boolean isAsPlanned) {}

  /** The audit adds up the same seconds in another way. */
  private static final double ROUNDING = 1e-5;

  private final Scene scene;
  private final Tour tour;
  private final FlightRules rules;
  private final MissionWriter writer;
  private final int itemLimit;
  private final List<String> warnings;

  TourParts(
      Scene scene,
      Tour tour,
      FlightRules rules,
      MissionWriter writer,
      int itemLimit,
      List<String> warnings) {
    this.scene = scene;
    this.tour = tour;
    this.rules = rules;
    this.writer = writer;
    this.itemLimit = itemLimit;
    this.warnings = warnings;
  }

  List<Part> of(Mission planned) {
    Mission whole = writer.accept(planned, warnings);
    boolean asPlanned =
        !JobRules.isOld(tour)
            && tour.profile() == rules.drone().profile()
            && isFlownAsPlanned(flown(whole));
    if (asPlanned && fitsTarget(whole)) {
      warnIfTurnsAreSlower(whole);
      return List.of(new Part(whole, Objects.requireNonNull(tour.durationSeconds()), true));
    }
    boolean staysWhole = fitsTarget(whole) && (JobRules.isOld(tour) || fitsBattery(whole));
    List<Mission> missions = staysWhole ? List.of(whole) : split(whole);
    return missions.stream().map(this::checked).toList();
  }

  private boolean isFlownAsPlanned(Mission mission) {
    List<Waypoint> waypoints = tour.waypoints();
    return mission.points().size() == waypoints.size()
        && IntStream.range(0, waypoints.size())
            .allMatch(
                i ->
                    mission.points().get(i).stop() == Boolean.TRUE.equals(waypoints.get(i).stop())
                        && Objects.equals(
                            mission.points().get(i).altitudeMeters(),
                            waypoints.get(i).altitudeMeters()));
  }

  private Mission flown(Mission mission) {
    return rules.withStops(writer.loadable(mission));
  }

  private boolean fitsTarget(Mission mission) {
    return writer.fits(writer.loadable(mission), rules, itemLimit);
  }

  private boolean fitsBattery(Mission mission) {
    double usable = rules.drone().usableSeconds();
    return Double.isInfinite(usable) || rules.seconds(flown(mission)) <= usable * (1 - ROUNDING);
  }

  private List<Mission> split(Mission whole) {
    if (whole.launchedFrom() != null) {
      throw Refusal.impossible(
              "outlasts-battery",
              "As this format flies it, the flight from the air does not fit one mission or the rest of its battery.",
              "Plan again with this export as the job's target.")
          .in("format");
    }
    if (whole.wings() != null && !whole.endsAtHome()) {
      throw tooLarge(whole.touchdown());
    }
    MissionSplitter splitter =
        new MissionSplitter(whole, new Shortcuts(scene, rules, whole.points()));
    List<Mission> parts;
    try {
      parts =
          splitter.parts(
              part -> fitsTarget(part) && fitsBattery(part),
              (part, place) -> fitsTarget(part) ? outlastsBattery(place) : tooLarge(place));
    } catch (Refusal refusal) {
      if (!JobRules.isOld(tour)) {
        throw refusal;
      }
      parts = splitter.parts(this::fitsTarget, (part, place) -> tooLarge(place));
    }
    if (!fitsBattery(whole)) {
      warnings.add(
          "As this format flies it, a flight outlasts its battery, so it is split. Use a fresh battery for each part. "
              + fewerBatteries(whole));
    }
    return parts;
  }

  private String fewerBatteries(Mission whole) {
    return tour.profile() == rules.drone().profile() && whole.payload().triggerDistanceMeters() == 0
        ? "A stop for each photo takes that long."
        : "To need fewer, plan again with vehicle.profile " + profile() + ".";
  }

  private Part checked(Mission part) {
    Mission mission = flown(part);
    if (rules.isAboveCeiling(mission)) {
      throw Refusal.impossible(
              "too-high-for-format",
              "This format lengthens a short leg by a climb, which passes maxHeightMeters.",
              "Plan again with altitudeMeters a metre lower, or export in another format.")
          .in("format");
    }
    double seconds = rules.seconds(mission);
    warnIfTurnsAreSlower(mission);
    if (!JobRules.isOld(tour)) {
      rules.audit(mission);
      return new Part(mission, seconds, false);
    }
    String old = "This result was planned by an earlier version, and ";
    if (seconds > rules.drone().enduranceSeconds()) {
      warnings.add(
          old
              + "a flight takes about "
              + Decimals.of(seconds, 0)
              + " s, on a battery of "
              + Decimals.of(rules.drone().enduranceSeconds(), 0)
              + " s. Plan again with vehicle.profile "
              + profile()
              + ".");
    }
    if (!passesAudit(mission)) {
      warnings.add(old + "its clearance from no-fly areas cannot be confirmed. Plan again.");
    }
    return new Part(mission, seconds, false);
  }

  private void warnIfTurnsAreSlower(Mission mission) {
    Drone drone = rules.drone();
    if (!drone.timing().equals(drone.motion())
        && rules.autopilotSeconds(mission) > drone.enduranceSeconds()) {
      warnings.add(
          "Turns were timed by vehicle.turnSeconds. As this autopilot usually turns, a flight takes about "
              + Decimals.of(rules.autopilotSeconds(mission), 0)
              + " s and outlasts its battery. Unless you have measured that figure, plan again without it.");
    }
  }

  private boolean passesAudit(Mission mission) {
    try {
      rules.audit(mission);
      return rules.areKnown();
    } catch (IllegalStateException e) {
      return false;
    }
  }

  private String profile() {
    return JsonMapper.shared().convertValue(rules.drone().profile(), String.class);
  }

  private Refusal outlastsBattery(MissionPoint place) {
    return Refusal.impossible(
            "outlasts-battery",
            "As this format flies it, the way to this place and back is too much for one battery.",
            "Plan again with vehicle.profile " + profile() + ", or export in another format.")
        .in("format")
        .at(place.lon(), place.lat());
  }

  private Refusal tooLarge(MissionPoint place) {
    return Refusal.impossible(
            "mission-too-large",
            "The flight does not fit the target's limit of "
                + itemLimit
                + " items, and cannot be split: a safe way to this place and back is already too much for one mission.",
            "Raise maxItems if the drone holds more, or plan again with a nearer home, a smaller area or a lower vehicle.enduranceSeconds.")
        .in("maxItems")
        .at(place.lon(), place.lat());
  }
}
