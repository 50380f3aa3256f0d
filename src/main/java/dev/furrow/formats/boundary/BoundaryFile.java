package dev.furrow.formats.boundary;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.binary.DbfTable;
import dev.furrow.formats.boundary.binary.GeoPackageReader;
import dev.furrow.formats.boundary.binary.ShapefileReader;
import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.grid.Picture;
import dev.furrow.formats.boundary.json.JsonFile;
import dev.furrow.formats.boundary.log.DjiPhotoMarks;
import dev.furrow.formats.boundary.log.DjiSubtitles;
import dev.furrow.formats.boundary.log.OnboardLog;
import dev.furrow.formats.boundary.log.TelemetryLog;
import dev.furrow.formats.boundary.log.UnreadLogs;
import dev.furrow.formats.boundary.text.CornerTable;
import dev.furrow.formats.boundary.text.FenceWaypoints;
import dev.furrow.formats.boundary.text.OpenAirReader;
import dev.furrow.formats.boundary.text.WktReader;
import dev.furrow.formats.boundary.xml.XmlFile;
import java.util.regex.Pattern;

/** Recognises a single file by its content, and hands it to its reader. */
final class BoundaryFile {
  /** Text that was copied from a chat or a wiki keeps its Markdown fence. */
  private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```[\\w-]*+ *+$");

  private BoundaryFile() {}

  static boolean isBinary(byte[] file) {
    return Archive.recognises(file)
        || ShapefileReader.recognises(file)
        || GeoPackageReader.recognises(file)
        || Picture.recognises(file)
        || TelemetryLog.recognises(file)
        || OnboardLog.recognises(file);
  }

  static String text(byte[] file) {
    UnreadLogs.refuse(file);
    return CODE_FENCE.matcher(FileText.decode(file)).replaceAll("");
  }

  static void read(byte[] file, Findings findings) {
    if (ShapefileReader.recognises(file)) {
      ShapefileReader.read(file, DbfTable.NONE, findings);
    } else if (GeoPackageReader.recognises(file)) {
      GeoPackageReader.read(file, findings);
    } else if (TelemetryLog.recognises(file)) {
      TelemetryLog.read(file, findings);
    } else if (OnboardLog.recognises(file)) {
      OnboardLog.read(file, findings);
    } else if (Picture.recognises(file)) {
      throw Refusal.impossible(
          "only-a-grid",
          "A picture is read as a grid of pixels, which has no fields, lines or zones.",
          "Send it to POST /api/v1/areas/import, without field and corridorWidthMeters.");
    } else {
      readText(text(file), findings);
    }
  }

  private static void readText(String text, Findings findings) {
    String start = text.stripLeading();
    if (start.isEmpty()) {
      throw Refusal.unreadable(
          "empty-file", "The file is empty.", "Send the boundary file as the request's body.");
    } else if (start.startsWith("<")) {
      XmlFile.read(start, findings);
    } else if (JsonFile.recognises(start)) {
      JsonFile.read(start, findings);
    } else if (OnboardLog.recognises(start)) {
      OnboardLog.read(start, findings);
    } else if (DjiSubtitles.recognises(start)) {
      DjiSubtitles.read(start, findings);
    } else if (DjiPhotoMarks.recognises(start)) {
      DjiPhotoMarks.read(start, findings);
    } else if (OpenAirReader.recognises(text)) {
      OpenAirReader.read(text, findings);
    } else if (FenceWaypoints.recognises(start)) {
      FenceWaypoints.read(text, findings);
    } else if (WktReader.recognises(text)) {
      WktReader.read(text, findings);
    } else {
      CornerTable.read(text, findings);
    }
  }
}
