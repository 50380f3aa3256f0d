package dev.furrow.formats.boundary.log;

import dev.furrow.formats.boundary.found.FileText;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads ArduPilot's onboard log, as the .bin that it writes or as the .log that Mission Planner
 * makes of that. The log describes its own messages, whose columns change between versions.
 */
public final class OnboardLog {
  private static final int HEADER_BYTES = 3;
  private static final int FORMAT = 128;
  private static final int FORMAT_BYTES = 89;
  private static final int FIX_3D = 3;
  private static final Pattern TEXT_START = Pattern.compile("(?m)^FMT, ?\\d+, ?\\d+,");
  private static final int SNIFFED_CHARACTERS = 1_000;

  /** The letters of a format, by the bytes that a column takes. */
  private static final Map<Integer, String> LETTERS =
      Map.of(1, "bBM", 2, "hHcCg", 4, "iIfeELn", 8, "dqQ", 16, "N", 64, "Za");

  private record Format(int bytes, String name, String letters, List<String> columns) {}

  private final Fixes estimated = new Fixes();
  private final Fixes received = new Fixes();

  private OnboardLog() {}

  public static boolean recognises(byte[] file) {
    return FileText.startsWith(file, 0xA3, 0x95);
  }

  public static boolean recognises(String text) {
    return TEXT_START.matcher(text).region(0, Math.min(text.length(), SNIFFED_CHARACTERS)).find();
  }

  /** A damaged stretch is passed over, byte by byte. */
  public static void read(byte[] file, Findings findings) {
    OnboardLog log = new OnboardLog();
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    Map<Integer, Format> formats =
        new HashMap<>(Map.of(FORMAT, new Format(FORMAT_BYTES, "FMT", "", List.of())));
    for (int at = 0; at + HEADER_BYTES <= file.length; ) {
      Format format = startsMessage(file, at) ? formats.get(file[at + 2] & 0xFF) : null;
      int start = at + HEADER_BYTES;
      // Messages have no checksum, so one counts only if the next follows it.
      if (format == null
          || at + format.bytes > file.length
          || (at + format.bytes + 1 < file.length && !startsMessage(file, at + format.bytes))) {
        at++;
        continue;
      }
      if (!format.name.equals("FMT")) {
        log.take(format.name, column -> number(bytes, start, format, column));
      } else if (format.bytes == FORMAT_BYTES) {
        formats.putIfAbsent(
            file[start] & 0xFF,
            new Format(
                Math.max(HEADER_BYTES, file[start + 1] & 0xFF),
                text(file, start + 2, 4),
                text(file, start + 6, 16),
                List.of(text(file, start + 22, 64).split(",", -1))));
      }
      at += format.bytes;
    }
    log.estimated.or(log.received).reportTo(findings);
  }

  private static boolean startsMessage(byte[] file, int at) {
    return file[at] == (byte) 0xA3 && file[at + 1] == (byte) 0x95;
  }

  private static String text(byte[] file, int from, int length) {
    return new String(file, from, length, StandardCharsets.ISO_8859_1).replaceFirst("(?s)\0.*", "");
  }

  /** NaN unless the column holds degrees or one byte. */
  private static double number(ByteBuffer bytes, int start, Format format, String column) {
    int index = format.columns.indexOf(column);
    if (index < 0 || index >= format.letters.length()) {
      return Double.NaN;
    }
    int offset = format.letters.chars().limit(index).map(OnboardLog::width).sum();
    char letter = format.letters.charAt(index);
    if (HEADER_BYTES + offset + width(letter) > format.bytes) {
      return Double.NaN;
    }
    return letter == 'L'
        ? bytes.getInt(start + offset) / 1e7
        : width(letter) == 1 ? bytes.get(start + offset) : Double.NaN;
  }

  private static int width(int letter) {
    for (Map.Entry<Integer, String> kind : LETTERS.entrySet()) {
      if (kind.getValue().indexOf(letter) >= 0) {
        return kind.getKey();
      }
    }
    return 0;
  }

  public static void read(String text, Findings findings) {
    OnboardLog log = new OnboardLog();
    Map<String, List<String>> columns = new HashMap<>();
    text.lines()
        .filter(line -> Stream.of("FMT,", "POS,", "GPS,").anyMatch(line::startsWith))
        .forEach(
            line -> {
              List<String> cells = Arrays.stream(line.split(",", 100)).map(String::strip).toList();
              List<String> names = columns.getOrDefault(cells.get(0), List.of());
              if (cells.get(0).equals("FMT") && cells.size() > 5) {
                columns.put(cells.get(3), cells.subList(5, cells.size()));
              } else if (cells.size() > names.size()) {
                log.take(
                    cells.get(0),
                    column ->
                        Numbers.plain(cells.get(1 + names.indexOf(column))).orElse(Double.NaN));
              }
            });
    log.estimated.or(log.received).reportTo(findings);
  }

  /** Of several receivers, the first counts. */
  private void take(String message, ToDoubleFunction<String> column) {
    if (message.equals("POS")
        || (message.equals("GPS")
            && column.applyAsDouble("Status") >= FIX_3D
            && !(column.applyAsDouble("I") > 0))) {
      (message.equals("POS") ? estimated : received)
          .add(column.applyAsDouble("Lng"), column.applyAsDouble("Lat"));
    }
  }
}
