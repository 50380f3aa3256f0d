package dev.furrow.formats.boundary;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.Archive.Entry;
import dev.furrow.formats.boundary.binary.DbfTable;
import dev.furrow.formats.boundary.binary.ShapefileReader;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Label;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Vocabulary;
import dev.furrow.formats.boundary.text.FenceWaypoints;
import dev.furrow.formats.boundary.text.OpenAirReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a KMZ, a Shapefile set, an ISOXML folder or any other files that were zipped together. */
final class ArchiveReader {
  private static final Set<String> BOUNDARIES =
      Set.of(
          "shp", "gpkg", "kml", "gml", "gpx", "geojson", "geojsonl", "plan", "poly", "fen", "wkt");
  private static final Set<String> PERHAPS_BOUNDARIES =
      Set.of("json", "xml", "waypoints", "aixm", "air", "openair");
  private static final Set<String> LOGS = Set.of("tlog", "bin", "log", "srt", "mrk");
  private static final Set<String> TABLES = Set.of("csv", "tsv", "txt");
  private static final Set<String> NOT_READ =
      Set.of(
          "dxf",
          "dwg",
          "tab",
          "mif",
          "fgb",
          "gdbtable",
          "sqlite",
          "xls",
          "xlsx",
          "ods",
          "7z",
          "rar",
          "gz");
  private static final Pattern METADATA = Pattern.compile("(?is).*\\.(shp|aux)\\.xml");

  private static final Pattern NOTES =
      Pattern.compile("(?is).*(read.?me|licen[cs]e|copyright|metadata)[^/]*");

  private final Map<String, Entry> entries;
  private final Findings findings;
  private final boolean several;

  private ArchiveReader(Map<String, Entry> entries, Findings findings) {
    this.entries = entries;
    this.findings = findings;
    this.several =
        Stream.of(BOUNDARIES, PERHAPS_BOUNDARIES, TABLES, logs(findings))
                .flatMap(types -> withExtension(entries, types).stream())
                .count()
            > 1;
  }

  static void read(Map<String, Entry> entries, Findings findings) {
    new ArchiveReader(entries, findings).read();
  }

  private void read() {
    withExtension(entries, BOUNDARIES).forEach(this::read);
    withExtension(entries, PERHAPS_BOUNDARIES).forEach(this::readIfKnown);
    withExtension(entries, logs(findings)).forEach(this::readIfKnown);
    // Beside a field, a table is more often its soil samples than a second field.
    boolean hasField =
        findings.purpose() != Findings.Purpose.ZONES
            && findings.shapes().stream()
                .anyMatch(
                    shape ->
                        shape.form() != Shape.Form.POINT
                            && shape.role().compareTo(Role.STRUCTURE) < 0);
    for (Entry table : withExtension(entries, TABLES)) {
      if (!NOTES.matcher(table.path()).matches()
          && (!hasField || label(table).role().suggestsObstacle() || holdsRestrictions(table))) {
        readIfKnown(table);
      } else {
        leaveOut(table);
      }
    }
    for (Entry entry : withExtension(entries, NOT_READ)) {
      if (label(entry).role() == Role.NO_FLY
          && withExtension(entries, BOUNDARIES).stream()
              .noneMatch(other -> other.stem().equalsIgnoreCase(entry.stem()))) {
        throw FileText.unknownFormat(
            "The archive's "
                + FileText.quote(entry.path())
                + " is named as no-fly, and is of a kind that Furrow does not read.");
      }
      leaveOut(entry);
    }
  }

  private static Set<String> logs(Findings findings) {
    return findings.purpose() == Findings.Purpose.TRACK ? LOGS : Set.of();
  }

  private static List<Entry> withExtension(Map<String, Entry> entries, Set<String> extensions) {
    return entries.values().stream()
        .filter(
            entry ->
                extensions.contains(entry.extension()) && !METADATA.matcher(entry.path()).matches())
        .toList();
  }

  private static boolean holdsRestrictions(Entry table) {
    String text = new String(table.content().get(), StandardCharsets.UTF_8).replace("\0", "");
    return FenceWaypoints.recognises(text)
        || OpenAirReader.recognises(text)
        || Vocabulary.mentionsObstacle(text);
  }

  private void readIfKnown(Entry entry) {
    int before = findings.shapes().size();
    try {
      read(entry);
    } catch (Refusal refusal) {
      boolean isOtherKind =
          Set.of(FileText.UNKNOWN_FORMAT, "empty-file").contains(refusal.code())
              && findings.shapes().size() == before;
      if (!isOtherKind || !several || label(entry).role() == Role.NO_FLY) {
        throw refusal;
      }
      leaveOut(entry);
    }
  }

  private void leaveOut(Entry entry) {
    findings
        .warnings()
        .name(
            "These files of the archive were not read; if one holds a boundary or a zone, import it by itself",
            FileText.quote(entry.path()));
  }

  private void read(Entry entry) {
    findings.beginFile(label(entry), several);
    try {
      if (entry.extension().equals("shp")) {
        readShapefile(entry);
      } else {
        BoundaryFile.read(entry.content().get(), findings);
      }
    } catch (Refusal refusal) {
      throw several ? refusal.about("In the archive's " + FileText.quote(entry.path())) : refusal;
    }
  }

  private void readShapefile(Entry shp) {
    String prj = companion(shp, "prj").map(FileText::decode).orElse("");
    findings.declare(() -> prj.isBlank() ? null : CoordinateSystem.fromWkt(prj));
    String codePage = companion(shp, "cpg").map(FileText::decode).orElse("");
    DbfTable table =
        companion(shp, "dbf").map(dbf -> DbfTable.of(dbf, codePage)).orElse(DbfTable.NONE);
    ShapefileReader.read(shp.content().get(), table, findings);
  }

  private Optional<byte[]> companion(Entry shp, String extension) {
    return Optional.ofNullable(entries.get(shp.stem().toLowerCase(Locale.ROOT) + "." + extension))
        .map(entry -> entry.content().get());
  }

  /** A KMZ calls its document "doc", which names nothing. */
  private static Label label(Entry entry) {
    Label label = Label.NONE;
    for (String part : entry.stem().split("/", -1)) {
      label = part.equals("doc") ? label : label.inFile(part.replaceFirst("(?i)\\.(zip|kmz)$", ""));
    }
    return label;
  }
}
