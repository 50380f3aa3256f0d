package dev.furrow.formats;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.Choice;
import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Position;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.ResumeRequest.FlownTour;
import dev.furrow.contract.ResumeRequestBuilder;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Vehicle;
import dev.furrow.flight.Autopilot;
import dev.furrow.flight.DjiDrone;
import dev.furrow.flight.Hardware;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.mission.Missions;
import dev.furrow.formats.output.Zip;
import dev.furrow.formats.scene.CsvExport;
import dev.furrow.formats.scene.GeoJsonExport;
import dev.furrow.formats.scene.GpxExport;
import dev.furrow.formats.scene.KmlExport;
import dev.furrow.formats.scene.Scene;
import dev.furrow.formats.scene.SvgExport;
import dev.furrow.raster.RasterSource;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a result in any export format. The same input gives the same bytes. */
public final class Exporter {
  private enum Format {
    QGC_PLAN("plan", "application/json"),
    WAYPOINTS("waypoints", "text/plain;charset=UTF-8"),
    DJI_WPML("kmz", "application/vnd.google-earth.kmz"),
    LITCHI("csv", "text/csv;charset=UTF-8"),
    GEOJSON("geojson", "application/geo+json"),
    KML("kml", "application/vnd.google-earth.kml+xml"),
    GPX("gpx", "application/gpx+xml"),
    CSV("csv", "text/csv;charset=UTF-8"),
    SVG("svg", "image/svg+xml");

    private final String extension;
    private final String mediaType;

    Format(String extension, String mediaType) {
      this.extension = extension;
      this.mediaType = mediaType;
    }
  }

  /** The names that {@link ExportOptions#format} takes. */
  public static final List<String> FORMATS = Choice.names(Format.class);

  private static final int LONGEST_FILE_STEM = 48;

  private final RasterSource rasters;

  public Exporter(RasterSource rasters) {
    this.rasters = rasters;
  }

  /** One file, or a ZIP where there are several missions. */
  public ExportFile export(JobRequest request, PlanResult result, ExportOptions options) {
    Format format = Choice.of("format", options.format(), Format.QGC_PLAN);
    List<MissionTarget> targets = targets(request, result, options);
    Scene scene = new Scene(request, result, options.tour());
    return switch (format) {
      case QGC_PLAN, WAYPOINTS, DJI_WPML, LITCHI ->
          missions(scene, new Missions(scene, targets, rasters));
      case GEOJSON -> file(scene, format, GeoJsonExport.write(scene));
      case KML -> file(scene, format, KmlExport.write(scene));
      case GPX -> file(scene, format, GpxExport.write(scene));
      case CSV -> file(scene, format, CsvExport.write(scene));
      case SVG -> file(scene, format, SvgExport.write(scene));
    };
  }

  /** About the missions that {@link #export} gives for the same arguments. */
  public Briefing briefing(JobRequest request, PlanResult result, ExportOptions options) {
    if (!isMission(options)) {
      throw noMission(options, "briefing").in("format");
    }
    List<MissionTarget> targets = targets(request, result, options);
    Scene scene = new Scene(request, result, options.tour());
    Missions missions = new Missions(scene, targets, rasters);
    Map<String, Missions.Written> written = named(scene, missions);
    List<Double> starts = missions.startSeconds();
    List<Briefing.MissionFile> files = new ArrayList<>();
    written.forEach(
        (name, file) ->
            files.add(
                new Briefing.MissionFile(
                    name,
                    file.tour(),
                    file.seconds(),
                    starts.isEmpty() ? null : starts.get(files.size()),
                    scene.tour(file.tour()).site(),
                    takeOff(scene.tour(file.tour())))));
    return new Briefing(files, missions.settings(), missions.warnings());
  }

  /** The same progress, with each {@code toItem} told as the place that it is on its tour. */
  public ResumeRequest withWaypointsForItems(
      JobRequest request, PlanResult result, ResumeRequest resume) {
    List<FlownTour> flown = new ArrayList<>();
    ExportTarget loaded = Objects.requireNonNullElse(resume.loadedAs(), ExportTarget.UNSAID);
    for (FlownTour tour : Objects.requireNonNullElse(resume.flown(), List.<FlownTour>of())) {
      String path = "flown[" + flown.size() + "]";
      Integer item = Require.present(tour, path).toItem();
      if (item == null) {
        flown.add(tour);
        continue;
      }
      Require.absent(tour.toWaypoint(), path + ".toWaypoint", "Give either toWaypoint or toItem.");
      int index = Objects.requireNonNullElse(tour.tour(), 0);
      Require.between((double) index, 0, result.tours().size() - 1, path + ".tour");
      ExportOptions options =
          new ExportOptions(
              loaded.format(), index, loaded.maxItems(), loaded.autopilot(), loaded.drone(), null);
      if (!isMission(options)) {
        throw noMission(options, "item numbers").in("loadedAs.format");
      }
      flown.add(
          new Missions(
                  new Scene(request, result, index), targets(request, result, options), rasters)
              .reached(
                  index,
                  item,
                  Objects.requireNonNullElse(tour.metersBeyond(), 0.0),
                  path + ".toItem"));
    }
    return resume.flown() == null
        ? resume
        : ResumeRequestBuilder.builder(resume).flown(flown).build();
  }

  private static Refusal noMission(ExportOptions options, String lacking) {
    return Refusal.impossible(
        "invalid-option",
        options.format() + " is no mission format, so it has no " + lacking + ".",
        "Choose qgc-plan, waypoints, dji-wpml or litchi.");
  }

  private static Position takeOff(Tour tour) {
    return new Position(tour.home().lat(), tour.home().lon(), null, null);
  }

  private static boolean isMission(ExportOptions options) {
    return Choice.names(MissionTarget.Format.class)
        .contains(Choice.name(Choice.of("format", options.format(), Format.QGC_PLAN)));
  }

  /**
   * Without a format, each vehicle gets the target that it was planned for. With one, what is left
   * out comes from a target that the request gave. Bad options are refused at once.
   */
  private static List<MissionTarget> targets(
      JobRequest request, PlanResult result, ExportOptions options) {
    boolean isMission = isMission(options);
    ExportTarget asked =
        new ExportTarget(
            isMission ? options.format() : null,
            options.autopilot(),
            options.drone(),
            isMission ? options.maxItems() : null,
            null,
            options.lostLink());
    int vehicles = request.fleet() == null ? 1 : Math.max(1, request.fleet().size());
    List<MissionTarget> targets = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      targets.add(
          MissionTarget.read(
              isMission ? asked.or(defaults(request, result, options, vehicle)) : asked,
              "",
              MissionTarget.Format.QGC_PLAN,
              usualAutopilot(request, result),
              DjiDrone.usualFor(
                  request.vehicle() == null ? null : request.vehicle().preset(),
                  request.camera())));
    }
    return targets;
  }

  private static @Nullable ExportTarget defaults(
      JobRequest request, PlanResult result, ExportOptions options, int vehicle) {
    ExportTarget given = request.targetOf(vehicle);
    if (options.format() != null && given == null) {
      return null;
    }
    ExportTarget planned = result.targetOf(vehicle);
    if (planned == null || (options.autopilot() == null && options.drone() == null)) {
      return planned;
    }
    // The item limit that the planned aircraft brought with it is not another's.
    return new ExportTarget(
        planned.format(),
        planned.autopilot(),
        planned.drone(),
        given == null ? null : given.maxItems(),
        planned.photos(),
        planned.lostLink());
  }

  /** Released clients expect PX4 in a plan, and they name neither a profile nor a sprayer. */
  private static Autopilot usualAutopilot(JobRequest request, PlanResult result) {
    Vehicle.Profile planned = result.tours().isEmpty() ? null : result.tours().get(0).profile();
    boolean named = request.vehicle() != null && request.vehicle().profile() != null;
    boolean asReleased =
        !named && request.sprayer() == null && (planned == null || !planned.hasWings());
    return asReleased
            || planned == Vehicle.Profile.PX4
            || (request.vehicle() != null && Hardware.runsPx4(request.vehicle().preset()))
        ? Autopilot.PX4
        : Autopilot.ARDUPILOT;
  }

  private static ExportFile file(Scene scene, Format format, String text) {
    return new ExportFile(
        stem(scene) + "." + format.extension,
        format.mediaType,
        text.getBytes(StandardCharsets.UTF_8),
        List.of());
  }

  private static ExportFile missions(Scene scene, Missions missions) {
    Map<String, Missions.Written> written = named(scene, missions);
    Map<String, byte[]> files = new LinkedHashMap<>();
    written.forEach((name, file) -> files.put(name, file.bytes()));
    if (files.isEmpty()) {
      throw Refusal.impossible(
          "nothing-to-fly", "The result has no tour.", "Its warnings say why, and what to change.");
    }
    if (files.size() > 1) {
      return new ExportFile(
          stem(scene) + ".zip", "application/zip", Zip.of(files), missions.warnings());
    }
    Map.Entry<String, Missions.Written> only = written.entrySet().iterator().next();
    return new ExportFile(
        only.getKey(),
        formatOf(only.getValue()).mediaType,
        only.getValue().bytes(),
        missions.warnings());
  }

  private static Map<String, Missions.Written> named(Scene scene, Missions missions) {
    Map<String, Missions.Written> files = new LinkedHashMap<>();
    missions.files().stream()
        .collect(Collectors.groupingBy(Missions.Written::tour, TreeMap::new, Collectors.toList()))
        .forEach(
            (tour, parts) -> {
              for (int part = 0; part < parts.size(); part++) {
                String suffix =
                    parts.size() == 1
                        ? ""
                        : "-part-" + ordinal(part, parts.size()) + "-of-" + parts.size();
                files.put(
                    stem(scene, tour) + suffix + "." + formatOf(parts.get(part)).extension,
                    parts.get(part));
              }
            });
    return files;
  }

  private static Format formatOf(Missions.Written file) {
    return Format.valueOf(file.target().format().name());
  }

  private static String stem(Scene scene) {
    List<Integer> tours = scene.tourIndices();
    return tours.size() == 1 ? stem(scene, tours.get(0)) : slug(scene.name());
  }

  private static String stem(Scene scene, int tour) {
    int tours = scene.result().tours().size();
    return slug(scene.name()) + (tours == 1 ? "" : "-flight-" + ordinal(tour, tours));
  }

  /** Counted from 1 and padded, so that files sort in the order in which they are flown. */
  private static String ordinal(int index, int count) {
    String digits = Integer.toString(index + 1);
    return "0".repeat(Integer.toString(count).length() - digits.length()) + digits;
  }

  /** Latin letters lose their accents, and those of other scripts stay. */
  private static String slug(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("(?<=\\p{IsLatin})\\p{M}+", "")
            .toLowerCase(Locale.ROOT);
    String slug =
        Normalizer.normalize(plain, Normalizer.Form.NFC)
            .replaceAll("([^\\p{L}\\p{M}\\p{Nd}]|[\\p{IsLatin}&&[^a-z]])+", "-");
    int letters = Math.min(slug.codePointCount(0, slug.length()), LONGEST_FILE_STEM);
    slug = slug.substring(0, slug.offsetByCodePoints(0, letters)).replaceAll("^-|-$", "");
    return slug.isEmpty() ? "furrow" : slug;
  }
}
