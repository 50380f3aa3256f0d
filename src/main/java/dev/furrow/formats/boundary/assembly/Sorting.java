package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Shape.Form;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.formats.output.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Sorts a file's shapes into outlines, corridors, fences and zones. Doubt counts as no-fly. */
final class Sorting {
  final List<Outline> outlines = new ArrayList<>();
  final List<Shape> corridors = new ArrayList<>();
  final List<Shape> fences = new ArrayList<>();
  final List<Shape> zones = new ArrayList<>();

  /** Closed lines beside polygons, which count only where they are holes. */
  final List<Outline> closedLines = new ArrayList<>();

  /** The zones of a prescription that get nothing. */
  final List<Outline> undosed = new ArrayList<>();

  private final Warnings warnings;
  private final Placement placement;
  private final ZoneShapes zoneShapes;
  private boolean hasOpenLines;

  Sorting(
      Findings findings, Placement placement, ZoneShapes zoneShapes, boolean linesAreCorridors) {
    this.warnings = findings.warnings();
    this.placement = placement;
    this.zoneShapes = zoneShapes;
    List<Shape> rest = new ArrayList<>(findings.shapes());
    take(rest, shape -> shape.role() == Role.UNRESTRICTED)
        .forEach(shape -> ZoneBuilder.leaveOutUnrestricted(shape, warnings));
    leaveOutSwitchedOff(rest);
    if (linesAreCorridors) {
      takeCorridors(rest);
    }
    fences.addAll(take(rest, shape -> shape.role() == Role.KEEP_IN && shape.form() != Form.POINT));
    zones.addAll(take(rest, shape -> shape.role() == Role.NO_FLY));
    corridors.addAll(take(rest, shape -> shape.form() == Form.LINE && shape.radiusMeters() > 0));
    if (linesAreCorridors) {
      leaveOutFields(rest);
    } else {
      takeOutlines(rest);
    }
    takeObstacles(rest);
  }

  /** Whether the file has lines that could be flown as a corridor. */
  boolean hasOpenLines() {
    return hasOpenLines;
  }

  private static List<Shape> take(List<Shape> shapes, Predicate<Shape> wanted) {
    List<Shape> taken = shapes.stream().filter(wanted).toList();
    shapes.removeIf(wanted);
    return taken;
  }

  /** An obstacle does not go away by being hidden. */
  private void leaveOutSwitchedOff(List<Shape> rest) {
    Predicate<Shape> mayBeFlown =
        shape ->
            shape.role().compareTo(Role.DOUBTFUL) < 0
                || (shape.role() == Role.DOUBTFUL && shape.isArea());
    Predicate<Shape> off = shape -> shape.label().switchedOff();
    if (rest.stream()
        .filter(shape -> shape.form() != Form.POINT)
        .anyMatch(mayBeFlown.and(off.negate()))) {
      take(rest, mayBeFlown.and(off))
          .forEach(shape -> warnings.name("Switched off, and so left out", shape.label().quoted()));
    } else if (rest.stream().anyMatch(mayBeFlown.and(off))) {
      warnings.add("Every outline in the file is switched off. They were read all the same.");
    }
  }

  /** The power line may be the job. Lines marked no-fly are, only if there are no others. */
  private void takeCorridors(List<Shape> rest) {
    corridors.addAll(
        take(rest, shape -> shape.canBeLine() && shape.role().compareTo(Role.KEEP_IN) < 0));
    if (corridors.isEmpty()) {
      corridors.addAll(
          take(rest, shape -> shape.form() == Form.LINE && shape.role() == Role.NO_FLY));
      corridors.forEach(
          shape ->
              warnings.name(
                  "Marked as no-fly, but read as the corridor, since the file has no other line",
                  shape.label().quoted()));
    }
    if (corridors.isEmpty()) {
      throw Refusal.impossible(
              "no-lines",
              "The file holds no line for a corridor to follow.",
              "Import it without corridorWidthMeters, or draw the corridor as a line.")
          .in("corridorWidthMeters");
    }
  }

  private void leaveOutFields(List<Shape> rest) {
    take(rest, shape -> shape.isArea() && !shape.role().suggestsObstacle())
        .forEach(
            shape ->
                warnings.name(
                    "Outlines beside the corridor were left out, and are not avoided unless named no-fly",
                    shape.label().quoted()));
  }

  private void takeOutlines(List<Shape> rest) {
    take(rest, shape -> shape.isArea() && shape.role() != Role.STRUCTURE).forEach(this::addOutline);
    leaveOutUndosed();
    boolean hasPolygons = !outlines.isEmpty() || !corridors.isEmpty();
    List<Shape> lines =
        rest.stream()
            .filter(shape -> shape.form() == Form.LINE && shape.role() != Role.STRUCTURE)
            .filter(shape -> !hasPolygons || shape.role() == Role.UNSTATED)
            .toList();
    Set<Shape> used = Collections.newSetFromMap(new IdentityHashMap<>());
    (hasPolygons ? closedLines : outlines).addAll(outlinesOf(lines, used));
    rest.removeIf(used::contains);
    if (!hasPolygons && !outlines.isEmpty()) {
      warnings.add(
          "The file has no polygon, so lines that come back to their start were closed there and read as outlines.");
    }
    // A pond by itself is the ground to survey.
    if (outlines.isEmpty() && corridors.isEmpty() && fences.isEmpty() && zones.isEmpty()) {
      take(rest, shape -> shape.isArea() && !shape.label().name().isEmpty())
          .forEach(this::addOutline);
    }
  }

  private void leaveOutUndosed() {
    DoubleSummaryStatistics rates =
        outlines.stream()
            .map(Sorting::rate)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .filter(rate -> rate > 0)
            .summaryStatistics();
    outlines.stream().filter(Sorting::isUndosed).forEach(undosed::add);
    outlines.removeIf(Sorting::isUndosed);
    if (!undosed.isEmpty() && outlines.isEmpty()) {
      throw Refusal.impossible(
          "no-boundary",
          "Every zone of the prescription has a rate of 0.",
          "Check that it is the right file, or remove its rate column.");
    } else if (!undosed.isEmpty()) {
      warnings.add("Zones with a rate of 0 were left out, and may be flown over.");
    }
    if (rates.getMin() < rates.getMax()) {
      warnings.add(
          "The prescription's rates run from "
              + Decimals.of(rates.getMin(), 2)
              + " to "
              + Decimals.of(rates.getMax(), 2)
              + ", and all are flown at the one rate of the job.");
    }
  }

  private static boolean isUndosed(Outline outline) {
    return Objects.equals(rate(outline), 0.0);
  }

  private static @Nullable Double rate(Outline outline) {
    return outline.label().figures().rate();
  }

  /**
   * A walk that was paused comes as several lines. If they do not close together, each may by
   * itself.
   */
  private List<Outline> outlinesOf(List<Shape> lines, Set<Shape> used) {
    List<Outline> found = new ArrayList<>();
    for (Laps.Lap joined : Laps.joined(lines.stream().map(this::walked).toList())) {
      boolean staysWhole =
          joined.lines().size() == 1 || Walk.outlineOf(joined.vertices()).isPresent();
      for (Laps.Lap lap :
          staysWhole ? List.of(joined) : joined.lines().stream().map(this::walked).toList()) {
        Walk.outlineOf(lap.vertices())
            .ifPresent(
                polygon -> {
                  found.add(new Outline(lap.lines().get(0), polygon, null));
                  used.addAll(lap.lines());
                });
      }
    }
    return found;
  }

  private Laps.Lap walked(Shape line) {
    List<Coordinate> fixes = placement.place(line).get(0);
    List<Coordinate> kept = Laps.withoutStrays(fixes);
    if (kept.size() < fixes.size()) {
      warnings.name("Stray positions, far off the line, were left out of", line.label().quoted());
    }
    return new Laps.Lap(List.of(line), kept);
  }

  private void addOutline(Shape shape) {
    List<List<Coordinate>> rings = placement.place(shape);
    try {
      List<Polygon> polygons =
          shape.form() == Form.CIRCLE
              ? Circles.within(rings.get(0).get(0), shape.radiusMeters(), placement)
              : new RingRepair(warnings, placement).polygons(shape, rings);
      polygons.forEach(polygon -> outlines.add(new Outline(shape, polygon, null)));
    } catch (Refusal fault) {
      // It stops the import only if it is to be flown.
      List<Polygon> cover = zoneShapes.covering(shape, rings);
      if (cover.isEmpty()) {
        throw fault;
      }
      cover.forEach(polygon -> outlines.add(new Outline(shape, polygon, fault)));
    }
  }

  private void takeObstacles(List<Shape> rest) {
    Set<Integer> outlined =
        outlines.stream().map(outline -> outline.shape().feature()).collect(Collectors.toSet());
    for (Shape shape : rest) {
      boolean isPin = outlined.contains(shape.feature());
      if (shape.role().suggestsObstacle() && !isPin) {
        zones.add(shape);
      } else {
        warnings.skip(shape.form() == Form.POINT ? "point" : "line");
        if (shape.role() == Role.UNSTATED && !isPin) {
          warnings.add(
              "Points and lines that are not marked as obstacles are not avoided. Name them \"obstacle\", or import the file as zones.");
        }
      }
      hasOpenLines |= shape.form() == Form.LINE;
    }
  }
}
