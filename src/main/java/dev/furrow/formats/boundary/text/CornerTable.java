package dev.furrow.formats.boundary.text;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.AxisOrder;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.text.Table.Row;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Reads a CSV of corners, or Mission Planner's .poly or .fen, which are such tables without a
 * header.
 */
public final class CornerTable {

  private static final String HEIGHT_NAMES = "z|alt|altitude|ele|elevation|height";

  private static final Pattern STATION = Pattern.compile("(?i)(mission|apm) planner");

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

  public static void read(String text, Findings findings) {
    new CornerTable(Table.of(text), findings).read(STATION.matcher(text).find());
  }

  private void read(boolean savedByMissionPlanner) {
    List<Row> rows = cornerRows();
    AxisOrder order =
        columns.order() != null ? columns.order() : guessOrder(rows, savedByMissionPlanner);
    if (savedByMissionPlanner) {
      findings.expectDegrees();
    }
    List<Coordinate> places = rows.stream().map(this::corner).map(Objects::requireNonNull).toList();
    if (isFence(places) && (savedByMissionPlanner || table.separator() == ' ')) {
      findings
          .warnings()
          .add(
              "The file was read as a .fen. Its first line is the return point, which was left out.");
      findings
          .feature(findings.file().named("Fence").as(Role.KEEP_IN), order)
          .rings(Shape.Form.LOOSE_RINGS, List.of(places.subList(1, places.size())));
    } else {
      new CornerGroups(columns, order, findings).read(rows, places);
    }
  }

  /** A .fen's ring closes on its second line, and a .poly's on its first. */
  private boolean isFence(List<Coordinate> places) {
    return columns.header() == null
        && findings.purpose() != Findings.Purpose.TRACK
        && findings.purpose() != Findings.Purpose.POINTS
        && places.size() > 4
        && places.get(1).equals2D(places.get(places.size() - 1))
        && !places.get(0).equals2D(places.get(1));
  }

  /** Text may stand above and below the corners, but a corner that cannot be read is an error. */
  private List<Row> cornerRows() {
    Row header = columns.header();
    List<Row> rows =
        table.rows().stream()
            .filter(row -> !row.isComment() && !isLogEntryWithoutFix(row))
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
                + FileText.quote(String.join(String.valueOf(table.separator()), row.cells()))
                + ".",
            "Give it two coordinates, or remove it. With decimal commas, separate the columns by semicolons.");
      } else if (corner(row) == null && afterFirst) {
        findings.warnings().skip("trailing text line");
      }
    }
    return corners;
  }

  private boolean isLogEntryWithoutFix(Row row) {
    return findings.purpose() == Findings.Purpose.TRACK
        && row.cell(columns.first()).isEmpty()
        && row.cell(columns.second()).isEmpty();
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
      findings
          .warnings()
          .add(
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
