package dev.furrow.formats.boundary;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One flight north and then east, as each kind of log has it. */
public final class LogSamples {
  static final double[][] FLIGHT = {{9.5, -47.25}, {9.5, -47.249}, {9.501, -47.249}};

  private LogSamples() {}

  public static List<byte[]> all() {
    return List.of(
        telemetry(1, 33, 1),
        telemetry(2, 33, 1),
        telemetry(2, 24, 1),
        onboard(),
        lines(
            "FMT, 84, 20, GPS, QBBLL, TimeUS,I,Status,Lat,Lng\nGPS, 1, 0, 1, 1.5, 1.5\nGPS, 2, 1, 3, 2.5, 2.5\n",
            "GPS, 3, 0, 3, %2$f, %1$f\r\n"),
        subtitles("[latitude: %2$f] [longitude: %1$f] [rel_alt: 5.0]"),
        subtitles("[latitude : %2$f] [longtitude : %1$f]"),
        subtitles("HOME(1.5,2.5) 2026.01.01\nGPS(%1$f,%2$f,16) BAROMETER:1.9"),
        subtitles("F/5.6, GPS (%1$f, %2$f, 15), HOME (1.5, 2.5, 3m)"),
        subtitles("GPS(%2$f,%1$f,0.0M) BAROMETER:0.3M"),
        lines(
            "",
            "1\t10.5\t[2400]\t  -3,N\t  8,E\t  183,V\t%2$f,Lat\t%1$f,Lon\t412.4,Ellh\t0.01, 0.01, 0.02\t50,Q\n"));
  }

  private static byte[] subtitles(String caption) {
    return lines(
        "1\n00:00:00,000 --> 00:00:01,000\n" + caption.formatted(0.0, 0.0) + "\n\n",
        "2\n00:00:01,000 --> 00:00:02,000\n" + caption + "\n\n");
  }

  private static byte[] lines(String start, String line) {
    return Samples.utf8(
        start
            + Arrays.stream(FLIGHT)
                .map(at -> String.format(Locale.ROOT, line, at[0], at[1]))
                .collect(Collectors.joining()));
  }

  private static int scaled(double degrees) {
    return (int) Math.round(degrees * 1e7);
  }

  static byte[] telemetry(int version, int message, int system) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    for (double[] at : FLIGHT) {
      ByteBuffer payload = ByteBuffer.allocate(30).order(ByteOrder.LITTLE_ENDIAN);
      payload
          .position(message == 33 ? 4 : 8)
          .putInt(scaled(at[1]))
          .putInt(scaled(at[0]))
          .put(28, (byte) 3);
      // Version 2 cuts trailing zeros off.
      int length = message == 24 ? 29 : version == 1 ? 28 : 12;
      int[] header =
          version == 1
              ? new int[] {0xFE, length, 0, system, 1, message}
              : new int[] {0xFD, length, 0, 0, 0, system, 1, message, 0, 0};
      int[] frame =
          IntStream.concat(
                  Arrays.stream(header), IntStream.range(0, length).map(i -> payload.get(i) & 0xFF))
              .toArray();
      int sum =
          IntStream.concat(Arrays.stream(frame).skip(1), IntStream.of(message == 33 ? 104 : 24))
              .reduce(0xFFFF, LogSamples::accumulate);
      log.writeBytes(ByteBuffer.allocate(8).putLong(1_780_000_000_000_000L).array());
      IntStream.concat(Arrays.stream(frame), IntStream.of(sum & 0xFF, sum >> 8))
          .forEach(log::write);
    }
    return log.toByteArray();
  }

  /** A byte at a time, where the reader takes a bit. */
  private static int accumulate(int sum, int next) {
    int low = (next ^ sum) & 0xFF;
    low = (low ^ (low << 4)) & 0xFF;
    return (sum >> 8) ^ (low << 8) ^ (low << 3) ^ (low >> 4);
  }

  static byte[] onboard() {
    ByteBuffer log = ByteBuffer.allocate(89 + 19 * FLIGHT.length).order(ByteOrder.LITTLE_ENDIAN);
    log.put(new byte[] {(byte) 0xA3, (byte) 0x95, (byte) 128, 7, 19})
        .put(Samples.utf8("POS"))
        .position(9)
        .put(Samples.utf8("QLL"))
        .position(25)
        .put(Samples.utf8("TimeUS,Lat,Lng"))
        .position(89);
    for (double[] at : FLIGHT) {
      log.put(new byte[] {(byte) 0xA3, (byte) 0x95, 7})
          .putLong(1)
          .putInt(scaled(at[1]))
          .putInt(scaled(at[0]));
    }
    return log.array();
  }
}
