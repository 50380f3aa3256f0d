package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Vocabulary;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.geo.PlanePolygons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;

/** Tells a file's fields from the holes in them, lists them, and picks those that are wanted. */
final class Fields {
  /** An outline with this share of itself in a larger one is a hole, and not a neighbour. */
  private static final double INSIDE_SHARE = 0.5;

  /** The same, if its name mentions an obstacle. */
  private static final double DOUBTFUL_INSIDE_SHARE = 0.1;

  /** Outlines that fill this share of another are the same field again, or its parts. */
  private static final double FILLING_SHARE = 0.9;

  private static final int MOST_OVERLAPS = 100_000;

  private record Field(Label label, List<Outline> parts) {}

  private final Warnings warnings;
  private final Placement placement;
  private final IdentityHashMap<Outline, List<Outline>> holesOf = new IdentityHashMap<>();
  private final Set<Outline> holes = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Outline> likelyObstacles = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();

  /** Only the given candidates can be holes. */
  Fields(List<Outline> outlines, List<Outline> candidates, Warnings warnings, Placement placement) {
    this.warnings = warnings;
    this.placement = placement;
    findHoles(outlines, candidates);
    if (!candidates.isEmpty()) {
      holdBackLikelyObstacles(outlines);
    }
    Map<Integer, Field> byFeature = new HashMap<>();
    for (Outline outline : outlines) {
      boolean named = !outline.label().name().isEmpty();
      Field field = named ? byFeature.get(outline.shape().feature()) : null;
      if (field != null) {
        // A feature's own holes are not parts of it.
        field.parts().removeIf(part -> holes.contains(part) && !holes.contains(outline));
        if (!holes.contains(outline) || holes.contains(field.parts().get(0))) {
          field.parts().add(outline);
        }
      } else if (named || !holes.contains(outline)) {
        field = new Field(outline.label(), new ArrayList<>(List.of(outline)));
        byFeature.put(outline.shape().feature(), field);
        fields.add(field);
      }
    }
  }

  private void findHoles(List<Outline> outlines, List<Outline> candidates) {
    STRtree index = new STRtree();
    candidates.forEach(inner -> index.insert(inner.polygon().getEnvelopeInternal(), inner));
    long overlaps = 0;
    for (Outline outer : outlines) {
      List<?> near = index.query(outer.polygon().getEnvelopeInternal());
      overlaps += near.size() - 1;
      FileLimits.check(overlaps, MOST_OVERLAPS, "pairs of outlines that overlap");
      PreparedGeometry prepared = PreparedGeometryFactory.prepare(outer.polygon());
      List<Outline> inside =
          near.stream()
              .map(Outline.class::cast)
              .filter(inner -> liesIn(inner, outer, prepared))
              .toList();
      if (!inside.isEmpty()
          && PlanePolygons.difference(outer.polygon(), union(inside)).getArea()
              > (1 - FILLING_SHARE) * outer.polygon().getArea()) {
        holesOf.put(outer, inside);
        holes.addAll(inside);
      }
    }
  }

  /** Beside a plain field, "Farm buildings" is an obstacle wherever it lies, until it is picked. */
  private void holdBackLikelyObstacles(List<Outline> outlines) {
    Map<Boolean, List<Outline>> byLeaning =
        outlines.stream()
            .filter(outline -> !holes.contains(outline))
            .collect(
                Collectors.partitioningBy(
                    outline ->
                        !holesOf.containsKey(outline)
                            && Vocabulary.leansToObstacle(outline.label().name())));
    if (!byLeaning.getOrDefault(false, List.of()).isEmpty()) {
      likelyObstacles.addAll(byLeaning.getOrDefault(true, List.of()));
      holes.addAll(likelyObstacles);
    }
  }

  private static boolean liesIn(Outline inner, Outline outer, PreparedGeometry prepared) {
    Role role = inner.shape().role();
    double area = inner.polygon().getArea();
    if (area >= FILLING_SHARE * outer.polygon().getArea()
        || (role == Role.FLOWN && !inner.label().equals(outer.label()))
        || !prepared.intersects(inner.polygon())) {
      return false;
    }
    double share = role == Role.DOUBTFUL ? DOUBTFUL_INSIDE_SHARE : INSIDE_SHARE;
    return prepared.covers(inner.polygon())
        || PlanePolygons.difference(inner.polygon(), outer.polygon()).getArea()
            < (1 - share) * area;
  }

  private static Geometry union(List<Outline> outlines) {
    return PlanePolygons.union(outlines.stream().map(Outline::polygon).toList());
  }

  private Geometry ground(Outline outline) {
    return PlanePolygons.difference(
        outline.polygon(), union(holesOf.getOrDefault(outline, List.of())));
  }

  List<ImportedArea.Field> listed() {
    return fields.stream()
        .map(
            field ->
                new ImportedArea.Field(
                    field.label().title().isEmpty() ? null : field.label().title(),
                    field.parts().stream()
                        .mapToDouble(part -> placement.squareMeters(ground(part)))
                        .sum(),
                    placeIn(field.parts().get(0))))
        .toList();
  }

  private List<Double> placeIn(Outline outline) {
    Geometry ground = ground(outline);
    Coordinate place =
        placement.wrap(
            (ground.isEmpty() ? outline.polygon() : ground).getInteriorPoint().getCoordinate());
    return List.of(place.x, place.y);
  }

  /**
   * What is to be flown.
   *
   * @param ground the fields, less their holes
   * @param notches holes that reach over an outline or lie beside it, and so are forbidden as zones
   */
  record Picked(List<Polygon> ground, List<Polygon> notches) {}

  boolean isHole(Outline outline) {
    return holes.contains(outline);
  }

  /** The parts of the fields with these names or indexes; with none given, all but the holes. */
  List<Outline> choose(List<String> wanted) {
    Set<Field> found = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.forEach(text -> found.addAll(find(text)));
    return fields.stream()
        .filter(field -> wanted.isEmpty() || found.contains(field))
        .flatMap(field -> field.parts().stream())
        .filter(part -> !wanted.isEmpty() || !holes.contains(part))
        .toList();
  }

  Picked pick(List<String> wanted) {
    List<Outline> parts = choose(wanted);
    Set<Outline> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    chosen.addAll(parts);
    List<Polygon> ground = new ArrayList<>();
    List<Polygon> notches = new ArrayList<>();
    for (Outline outline : parts) {
      if (outline.fault() != null) {
        throw outline.fault();
      }
      List<Outline> own =
          holesOf.getOrDefault(outline, List.of()).stream()
              .filter(hole -> !chosen.contains(hole))
              .toList();
      ground.addAll(PlanePolygons.parts(PlanePolygons.difference(outline.polygon(), union(own))));
      for (Outline hole : own) {
        warnings.name(
            "Outlines inside another were read as holes, and are not flown unless picked with field",
            hole.label().name().isEmpty() ? "one without a name" : hole.label().quoted());
        if (!outline.polygon().contains(hole.polygon())) {
          notches.add(hole.polygon());
        }
      }
    }
    for (Outline obstacle : likelyObstacles) {
      if (!chosen.contains(obstacle)) {
        notches.add(obstacle.polygon());
        warnings.name(
            "Outlines named after an obstacle were read as no-fly, and are not flown unless picked with field",
            obstacle.label().quoted());
      }
    }
    if (wanted.isEmpty() && ground.size() > 1 && fields.size() > 1) {
      warnings.add("The file holds several fields, and all are in the area. Pick some with field.");
    }
    return new Picked(ground, notches);
  }

  /** A name counts before an index, but "#2" is always one. Commas part them where no name fits. */
  private List<Field> find(String text) {
    String wanted = text.strip();
    List<Predicate<Label>> tests =
        List.of(
            label -> label.title().equals(wanted),
            label -> label.title().equalsIgnoreCase(wanted),
            label -> label.layer().equalsIgnoreCase(wanted));
    for (Predicate<Label> test : tests) {
      List<Field> found = fields.stream().filter(field -> test.test(field.label())).toList();
      if (!found.isEmpty() && !wanted.isEmpty() && !wanted.matches("#\\d+")) {
        return found;
      }
    }
    if (wanted.matches("#?\\d{1,9}") && Integer.parseInt(wanted.replace("#", "")) < fields.size()) {
      return List.of(fields.get(Integer.parseInt(wanted.replace("#", ""))));
    } else if (wanted.contains(",")) {
      return Arrays.stream(wanted.split(",", -1)).flatMap(part -> find(part).stream()).toList();
    }
    List<String> choices =
        IntStream.range(0, fields.size())
            .mapToObj(i -> i + " for " + fields.get(i).label().quoted())
            .toList();
    throw Refusal.impossible(
            "unknown-field",
            "The file has no field " + FileText.quote(wanted) + ".",
            choices.isEmpty()
                ? "Import it without field."
                : "Give a name or an index: " + Warnings.listed(choices) + ".")
        .in("field");
  }
}
