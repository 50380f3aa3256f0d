package dev.furrow.formats.boundary.text;

import dev.furrow.formats.boundary.found.AxisOrder;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Findings.Purpose;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Vocabulary;
import dev.furrow.formats.boundary.text.Table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** Gathers a table's rows into outlines, lines and obstacles, by what its other columns say. */
final class CornerGroups {
  private static final String GROUP_NAMES =
      "field|polygon|ring|part|shape|feature|parcel|paddock|zone|name|id|fid|type|kind|tour|track|segment";

  /** The mark is the cell that makes the row an obstacle, or empty. */
  private record Corner(Row row, Coordinate place, String mark) {}

  private final Row header;
  private final List<Integer> attributeColumns;
  private final AxisOrder order;
  private final Findings findings;
  private final Map<Label, Findings.Feature> features = new HashMap<>();
  private final Map<List<String>, Role> roles = new HashMap<>();

  CornerGroups(Columns columns, AxisOrder order, Findings findings) {
    this.header = Objects.requireNonNullElse(columns.header(), new Row(0, List.of()));
    // Without a header, only a label before the numbers can say something.
    int width = columns.header() == null ? columns.second() + 2 : header.cells().size();
    this.attributeColumns =
        IntStream.range(0, width)
            .filter(column -> column != columns.first() && column != columns.second())
            .boxed()
            .toList();
    this.order = order;
    this.findings = findings;
  }

  void read(List<Row> rows, List<Coordinate> places) {
    if (findings.purpose() == Purpose.POINTS) {
      for (int i = 0; i < rows.size(); i++) {
        findings.feature(label(rows.get(i)), order).point(places.get(i));
      }
      return;
    }
    boolean allForbidden =
        findings.purpose() == Purpose.ZONES
            || findings.file().role().compareTo(Role.STRUCTURE) >= 0
            || (findings.purpose() == Purpose.AREA && areAllObstacles(rows));
    List<Corner> plain = new ArrayList<>();
    List<Corner> obstacles = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Corner corner =
          new Corner(
              rows.get(i),
              places.get(i),
              findings.purpose() == Purpose.TRACK ? "" : mark(rows.get(i)));
      (corner.mark().isEmpty() && (!allForbidden || findings.purpose().wantsLines())
              ? plain
              : obstacles)
          .add(corner);
    }
    for (List<Corner> group : groups(plain)) {
      feature(sharedLabel(group)).rings(Shape.Form.CORNERS, List.of(places(group)));
    }
    groups(obstacles).forEach(this::readObstacle);
  }

  /** Whether each row has a radius, or is just called a mast or the like. */
  private boolean areAllObstacles(List<Row> rows) {
    return rows.stream()
        .map(this::label)
        .allMatch(
            label ->
                label.figures().radiusMeters() > 0
                    || (label.role() == Role.STRUCTURE && standsAlone(label)));
  }

  /** A corner may well be called "Tree". It is an obstacle only if that is given as its kind. */
  private String mark(Row row) {
    for (int column : attributeColumns) {
      String cell = row.cell(column);
      if (cell.isEmpty() || (cell.length() > 1 && Numbers.plain(cell).isPresent())) {
        continue;
      }
      Role role =
          roles.computeIfAbsent(
              List.of(key(column), cell), pair -> Vocabulary.ofAttribute(pair.get(0), pair.get(1)));
      if (role == Role.NO_FLY || role == Role.STRUCTURE) {
        return key(column) + ": " + cell;
      }
    }
    return "";
  }

  private String key(int column) {
    return header.cells().isEmpty() ? "label" : header.cell(column);
  }

  /** A group ends where its name or its mark changes, and a ring also where it closes. */
  private List<List<Corner>> groups(List<Corner> corners) {
    List<Integer> groupColumns = groupColumns(corners);
    List<List<Corner>> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= corners.size(); end++) {
      Corner last = corners.get(end - 1);
      Corner next = end < corners.size() ? corners.get(end) : null;
      Coordinate first = corners.get(start).place();
      if (next == null
          || (!findings.purpose().wantsLines()
              && end - start > 3
              && first.equals2D(last.place())
              && !first.equals2D(next.place()))
          || !withoutDigits(next.mark()).equals(withoutDigits(last.mark()))
          || groupColumns.stream()
              .anyMatch(column -> !next.row().cell(column).equals(last.row().cell(column)))) {
        groups.add(corners.subList(start, end));
        start = end;
      }
    }
    return groups;
  }

  private static String withoutDigits(String mark) {
    return mark.isEmpty() ? mark : mark.replaceAll("\\d", "");
  }

  /** Columns that name the group of each corner, as opposed to the corner itself. */
  private List<Integer> groupColumns(List<Corner> corners) {
    int fewest = findings.purpose().wantsLines() ? 2 : 3;
    return attributeColumns.stream()
        .filter(column -> Columns.named(new Row(0, List.of(header.cell(column))), GROUP_NAMES) == 0)
        .filter(
            column ->
                corners.stream()
                    .collect(
                        Collectors.groupingBy(
                            corner -> corner.row().cell(column), Collectors.counting()))
                    .values()
                    .stream()
                    .allMatch(count -> count >= fewest))
        .toList();
  }

  /**
   * Rows may be separate masts or the corners of one zone. Where that is unclear, they are both.
   */
  private void readObstacle(List<Corner> group) {
    Label shared = sharedLabel(group).marked(Role.NO_FLY, group.get(0).mark());
    Map<Map<String, String>, Label> known = new HashMap<>();
    List<Label> labels =
        group.stream()
            .map(
                corner -> known.computeIfAbsent(attributes(List.of(corner)), findings.file()::with))
            .toList();
    boolean standApart = known.values().stream().allMatch(CornerGroups::standsAlone);
    if (group.size() > 1
        && (Vocabulary.namesWire(shared.mark() + " " + shared.title())
            || (group.size() == 2 && !standApart && known.size() == 1))) {
      feature(shared).line(places(group));
      return;
    }
    boolean isRing = group.size() > 2 && !standApart;
    if (isRing) {
      feature(shared).rings(Shape.Form.LOOSE_RINGS, List.of(places(group)));
      boolean closed = group.get(0).place().equals2D(group.get(group.size() - 1).place());
      boolean onlyTheFileSays = shared.name().isEmpty() && group.get(0).mark().isEmpty();
      if (closed
          || (!onlyTheFileSays && labels.stream().map(Label::name).distinct().count() == 1)) {
        return;
      } else if (findings.file().role() == Role.UNSTATED
          && known.values().stream().allMatch(label -> label.name().isEmpty())) {
        findings
            .warnings()
            .add(
                "The rows were read as the corners of a zone. If they are single obstacles, add a radius column.");
        return;
      }
      findings
          .warnings()
          .add(
              "Rows without a common name may be single obstacles or the corners of one zone, and were read as both. Give single ones a radius column, or the corners one name.");
    }
    for (int i = 0; i < group.size(); i++) {
      findings
          .feature(labels.get(i).marked(Role.NO_FLY, group.get(i).mark()), order)
          .point(group.get(i).place());
    }
  }

  private static boolean standsAlone(Label label) {
    return label.figures().radiusMeters() > 0
        || Vocabulary.namesUpright(label.mark() + " " + label.title());
  }

  private Label label(Row row) {
    return sharedLabel(List.of(new Corner(row, new Coordinate(), "")));
  }

  private Label sharedLabel(List<Corner> group) {
    return findings.file().with(attributes(group));
  }

  /** The cells that all rows of the group agree on. */
  private Map<String, String> attributes(List<Corner> group) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int column : attributeColumns) {
      String cell = group.get(0).row().cell(column);
      boolean isUnnamedNumber = header.cells().isEmpty() && Numbers.typed(cell).isPresent();
      if (!isUnnamedNumber
          && group.stream().allMatch(corner -> corner.row().cell(column).equals(cell))) {
        attributes.put(key(column), cell);
      }
    }
    return attributes;
  }

  private Findings.Feature feature(Label label) {
    return features.computeIfAbsent(label, unused -> findings.feature(label, order));
  }

  private static List<Coordinate> places(List<Corner> group) {
    return group.stream().map(Corner::place).toList();
  }
}
