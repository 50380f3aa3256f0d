package dev.furrow.formats.mission;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.furrow.airspace.Airspace;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Vehicle;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.scene.Scene;
import dev.furrow.planning.Planner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A stored job's airspace, with its vehicles as the target's autopilot flies them.
 *
 * @param airspace a grid has none, and neither has an old job that today's rules refuse
 */
record JobRules(FlightSetup setup, @Nullable Airspace airspace, List<Drone> asPlanned) {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .changeDefaultPropertyInclusion(
              all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))
          .build();

  static JobRules read(Scene scene, List<MissionTarget> targets) {
    JobRequest request = scene.request();
    boolean isOld = scene.result().tours().stream().anyMatch(JobRules::isOld);
    Airspace airspace = null;
    try {
      airspace =
          new Planner()
              .airspace(
                  scene.result().tours().stream().anyMatch(tour -> tour.profile() == null)
                      ? withReleasedClearance(request)
                      : request);
    } catch (Refusal refusal) {
      if (!isOld) {
        throw refusal;
      }
    }
    FlightSetup own =
        airspace == null ? FlightSetup.read(request, scene.plane()) : airspace.setup();
    Map<Integer, Vehicle.Profile> planned = new HashMap<>();
    scene
        .result()
        .tours()
        .forEach(
            tour ->
                planned.put(
                    vehicle(tour),
                    Objects.requireNonNullElse(tour.profile(), Vehicle.Profile.ARDUCOPTER)));
    FlightSetup setup =
        own.flownAs(
            request,
            vehicle -> planned.containsKey(vehicle) ? targets.get(vehicle).copterProfile() : null);
    return new JobRules(
        setup,
        airspace == null ? null : airspace.with(setup),
        own.flownAs(request, planned::get).drones());
  }

  /** Before there was a default clearance, there was none. */
  private static JobRequest withReleasedClearance(JobRequest request) {
    ObjectNode json = JSON.valueToTree(request);
    if (!(request.area() instanceof GridArea) && !json.get("area").hasNonNull("clearanceMeters")) {
      json.withObjectProperty("area").put("clearanceMeters", 0);
    }
    return JSON.treeToValue(json, JobRequest.class);
  }

  /**
   * Whether it was planned before flights of its kind were timed and checked as autopilots fly
   * them.
   */
  static boolean isOld(Tour tour) {
    return tour.profile() == null
        || (tour.profile().hasWings() && tour.returnHeightMeters() == null);
  }

  static int vehicle(Tour tour) {
    return Objects.requireNonNullElse(tour.vehicle(), 0);
  }
}
