package dev.furrow.formats.boundary.found;

import dev.furrow.contract.Refusal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decodes a file's bytes, and words what is wrong with it. */
public final class FileText {
  public static final String UNKNOWN_FORMAT = "unknown-format";

  private static final int SNIFFED_BYTES = 200;
  private static final Pattern XML_ENCODING =
      Pattern.compile("(?i)<\\?xml[^>]*encoding=[\"'](?!utf)([a-z][\\w-]*)");

  private FileText() {}

  public static Refusal broken(String detail, String remedy) {
    return Refusal.unreadable("broken-file", detail, remedy);
  }

  public static Refusal unknownFormat(String detail) {
    return Refusal.unreadable(
        UNKNOWN_FORMAT,
        detail,
        "Send GeoJSON, KML, KMZ, GML, GPX, ISOXML, a GeoPackage, a zipped Shapefile, geozones as JSON, OpenAir, AIXM, a .plan, .poly, .fen or fence .waypoints, WKT, a CSV, a PNG or PGM map, a list of pixels, or a flight log as .tlog, .bin, .log, .SRT or .MRK.");
  }

  /** Text with plain line ends, spaces and minus signs, from any encoding that editors save. */
  public static String decode(byte[] file) {
    String text =
        characters(file)
            .replace("\uFEFF", "")
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('−', '-')
            .replace("\u200B", "")
            .replace("\u001A", "");
    if (text.indexOf('\0') >= 0) {
      throw unknownFormat("This is a binary file of a kind that Furrow does not read.");
    }
    return text;
  }

  private static String characters(byte[] file) {
    // Nearly all characters of these formats are ASCII, so UTF-16 shows in its zero bytes.
    int sniffed = Math.min(file.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += file[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[0], zeros[1]) > sniffed / 5) {
      return new String(file, Charset.forName(file[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    } else if (startsWith(file, 0xFF, 0xFE) || zeros[1] > sniffed / 4) {
      return new String(file, StandardCharsets.UTF_16LE);
    } else if (startsWith(file, 0xFE, 0xFF) || zeros[0] > sniffed / 4) {
      return new String(file, StandardCharsets.UTF_16BE);
    }
    String utf8 = new String(file, StandardCharsets.UTF_8);
    long undecoded = utf8.chars().filter(c -> c == '\uFFFD').count();
    if (undecoded == 0) {
      return utf8;
    }
    Matcher declared = XML_ENCODING.matcher(utf8).region(0, Math.min(utf8.length(), SNIFFED_BYTES));
    if (declared.find() && Charset.isSupported(declared.group(1))) {
      return new String(file, Charset.forName(declared.group(1)));
    }
    // A stray byte does not make a code page, and code pages differ only in the letters of names.
    boolean mostlyUtf8 = utf8.chars().filter(c -> c > 127).count() > 2 * undecoded;
    return mostlyUtf8 ? utf8 : new String(file, Charset.forName("windows-1252"));
  }

  public static boolean startsWith(byte[] file, int... magic) {
    return file.length >= magic.length
        && IntStream.range(0, magic.length).allMatch(i -> (file[i] & 0xFF) == magic[i]);
  }

  /** A piece of the file, short enough for a message. */
  public static String quote(String text) {
    String piece = text.strip();
    return "\"" + (piece.length() > 60 ? piece.substring(0, 60) + "…" : piece) + "\"";
  }
}
