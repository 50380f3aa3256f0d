package dev.furrow.formats.boundary;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.Table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Reads a CSV of corners, or Mission Planner's .poly, which is such a table without a header. */
final class CornerTable {
  private static final String GROUP_NAMES =
      "field|polygon|ring|part|shape|feature|parcel|paddock|zone|name|id|fid|type|kind";
  private static final String HEIGHT_NAMES = "z|alt|altitude|ele|elevation|height";

  private final Table table;
  private final Columns columns;
  private final int heightColumn;
  private final Findings findings;

  private CornerTable(Table table, Findings findings) {
    this.table = table;
    this.columns = Columns.of(table);
    this.heightColumn =
        columns.header() == null
            ? columns.second() + 1
            : Columns.named(columns.header(), HEIGHT_NAMES);
    this.findings = findings;
  }

  static void read(String text, Findings findings) {
    if (text.startsWith("QGC WPL")) {
      throw BoundaryFile.unknownFormat("This is a mission's list of waypoints, not a boundary.");
    }
    new CornerTable(Table.of(text), findings)
        .read(text.toLowerCase(Locale.ROOT).contains("mission planner"));
  }

  private void read(boolean savedByMissionPlanner) {
    List<Row> corners = cornerRows();
    AxisOrder order =
        columns.order() != null ? columns.order() : guessOrder(corners, savedByMissionPlanner);
    List<Integer> groupColumns = groupColumns(corners);
    List<List<Coordinate>> fields = new ArrayList<>();
    List<Coordinate> ring = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Row row = corners.get(i);
      ring.add(Objects.requireNonNull(corner(row)));
      Row next = i + 1 < corners.size() ? corners.get(i + 1) : null;
      boolean closed =
          ring.size() > 3
              && ring.get(0).equals2D(corner(row))
              && (next == null || !ring.get(0).equals2D(corner(next)));
      if (closed
          || next == null
          || groupColumns.stream()
              .anyMatch(column -> !next.cell(column).equals(row.cell(column)))) {
        if (groupColumns.stream().map(row::cell).anyMatch(findings::namedNoFly)) {
          findings.add(List.of(ring), Findings.Rings.FREE, order, true);
        } else {
          fields.add(ring);
        }
        ring = new ArrayList<>();
      }
    }
    findings.add(fields, Findings.Rings.FREE, order, false);
  }

  /** Text may stand above and below the corners, but a corner that cannot be read is an error. */
  private List<Row> cornerRows() {
    Row header = columns.header();
    List<Row> rows =
        table.rows().stream()
            .filter(row -> !row.isComment())
            .filter(
                row ->
                    header == null
                        || (row.line() > header.line() && !row.cells().equals(header.cells())))
            .toList();
    List<Row> corners = rows.stream().filter(row -> corner(row) != null).toList();
    for (Row row : rows) {
      boolean afterFirst = !corners.isEmpty() && row.line() > corners.get(0).line();
      boolean amongCorners = afterFirst && row.line() < corners.get(corners.size() - 1).line();
      boolean spillsOver =
          header != null
              && table.separator() == ','
              && row.cells().size() > header.cells().size()
              && row.cell(columns.first()).matches("-?\\d+");
      if (spillsOver || (corner(row) == null && (amongCorners || looksLikeCorner(row)))) {
        throw Refusal.unreadable(
            "broken-file",
            "Line "
                + row.line()
                + " is not a corner: "
                + BoundaryFile.quote(String.join(String.valueOf(table.separator()), row.cells()))
                + ".",
            "Give it two coordinates, or remove it. With decimal commas, separate the columns by semicolons.");
      } else if (corner(row) == null && afterFirst) {
        findings.skip("trailing text line");
      }
    }
    return corners;
  }

  private boolean looksLikeCorner(Row row) {
    return Stream.of(columns.first(), columns.second())
        .map(row::cell)
        .anyMatch(
            cell ->
                cell.matches("[-+]?\\d+[.,]\\d{3}.*")
                    || (columns.header() != null
                        && Numbers.typed(cell).isPresent()
                        && !row.cell(0).matches("(?i)total.*|sum.*")));
  }

  private @Nullable Coordinate corner(Row row) {
    OptionalDouble first = Numbers.typed(row.cell(columns.first()));
    OptionalDouble second = Numbers.typed(row.cell(columns.second()));
    if (first.isEmpty() || second.isEmpty()) {
      return null;
    }
    return new Coordinate(
        first.getAsDouble(),
        second.getAsDouble(),
        Numbers.typed(row.cell(heightColumn)).orElse(Coordinate.NULL_ORDINATE));
  }

  /** Columns that name the ring of each corner, as opposed to the corner itself. */
  private List<Integer> groupColumns(List<Row> corners) {
    Row header = columns.header();
    if (header == null) {
      return List.of();
    }
    return IntStream.range(0, header.cells().size())
        .filter(column -> Columns.named(new Row(0, List.of(header.cell(column))), GROUP_NAMES) == 0)
        .filter(
            column ->
                corners.stream()
                    .collect(Collectors.groupingBy(row -> row.cell(column), Collectors.counting()))
                    .values()
                    .stream()
                    .allMatch(count -> count >= 3))
        .boxed()
        .toList();
  }

  private AxisOrder guessOrder(List<Row> rows, boolean savedByMissionPlanner) {
    List<Coordinate> corners =
        rows.stream().map(this::corner).map(Objects::requireNonNull).toList();
    Envelope box = new Envelope();
    corners.forEach(corner -> box.expandToInclude(Math.abs(corner.x), Math.abs(corner.y)));
    if (savedByMissionPlanner || findings.orderIsChosen()) {
      return AxisOrder.LAT_LON;
    } else if (box.maxExtent() >= 1 || Math.max(box.getMaxX(), box.getMaxY()) > 360) {
      // These are not degrees, and metres are written as x, y.
      return AxisOrder.LON_LAT;
    } else if (Math.max(box.getMaxX(), box.getMaxY()) > 90) {
      return box.getMaxX() > 90 ? AxisOrder.LON_LAT : AxisOrder.LAT_LON;
    } else if (table.separator() == ' ') {
      findings.warn(
          "The file was read as a Mission Planner .poly, latitude first. If it is not, import it with axisOrder=lonLat.");
      return AxisOrder.LAT_LON;
    }
    throw Refusal.impossible(
            "unclear-axis-order",
            "The columns have no names, and either of them could be the latitude.",
            "Add a header row with lat and lon, or import with axisOrder=latLon or axisOrder=lonLat.")
        .in("axisOrder");
  }
}
