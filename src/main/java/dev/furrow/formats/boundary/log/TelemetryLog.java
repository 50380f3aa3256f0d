package dev.furrow.formats.boundary.log;

import dev.furrow.formats.boundary.found.Findings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads a ground station's .tlog: MAVLink 1 or 2 frames, each after a time stamp. It looks for
 * positions at every byte and trusts their checksums, so that a damaged stretch costs no more than
 * itself.
 */
public final class TelemetryLog {
  private static final int STAMP_BYTES = 8;
  private static final int VERSION_1 = 0xFE;
  private static final int VERSION_2 = 0xFD;
  private static final int GPS_RAW_INT = 24;
  private static final int GLOBAL_POSITION_INT = 33;

  /** By message, the byte that its checksum takes in last. */
  private static final Map<Integer, Integer> CRC_EXTRA =
      Map.of(GPS_RAW_INT, 24, GLOBAL_POSITION_INT, 104);

  private static final int GROUND_STATION = 255;
  private static final int FIX_3D = 3;

  private record Vehicle(Fixes estimated, Fixes received) {}

  private TelemetryLog() {}

  public static boolean recognises(byte[] file) {
    return file.length > STAMP_BYTES && file[0] == 0 && startsFrame(file[STAMP_BYTES]);
  }

  private static boolean startsFrame(byte first) {
    return (first & 0xFF) == VERSION_1 || (first & 0xFF) == VERSION_2;
  }

  /** Each vehicle gives a line. */
  public static void read(byte[] file, Findings findings) {
    Map<Integer, Vehicle> vehicles = new TreeMap<>();
    for (int at = 0; at + 10 < file.length; at++) {
      if (startsFrame(file[at])) {
        readFrame(file, at, vehicles);
      }
    }
    vehicles.values().forEach(vehicle -> vehicle.estimated.or(vehicle.received).reportTo(findings));
  }

  private static void readFrame(byte[] file, int at, Map<Integer, Vehicle> vehicles) {
    boolean isFirstVersion = (file[at] & 0xFF) == VERSION_1;
    int system = file[at + (isFirstVersion ? 3 : 5)] & 0xFF;
    int message =
        isFirstVersion
            ? file[at + 5] & 0xFF
            : file[at + 8] == 0 && file[at + 9] == 0 ? file[at + 7] & 0xFF : -1;
    int start = at + (isFirstVersion ? 6 : 10);
    int end = start + (file[at + 1] & 0xFF);
    Integer extra = CRC_EXTRA.get(message);
    if (extra == null
        || system == GROUND_STATION
        || end + 2 > file.length
        || checksum(file, at + 1, end, extra)
            != ((file[end] & 0xFF) | (file[end + 1] & 0xFF) << 8)) {
      return;
    }
    // Version 2 leaves out the zeros at a payload's end.
    ByteBuffer payload =
        ByteBuffer.wrap(Arrays.copyOf(Arrays.copyOfRange(file, start, end), 30))
            .order(ByteOrder.LITTLE_ENDIAN);
    Vehicle vehicle =
        vehicles.computeIfAbsent(system, unused -> new Vehicle(new Fixes(), new Fixes()));
    if (message == GLOBAL_POSITION_INT) {
      vehicle.estimated.addScaled(payload.getInt(8), payload.getInt(4));
    } else if (payload.get(28) >= FIX_3D) {
      vehicle.received.addScaled(payload.getInt(12), payload.getInt(8));
    }
  }

  /** CRC-16/MCRF4XX. */
  private static int checksum(byte[] file, int from, int to, int extra) {
    int sum = 0xFFFF;
    for (int at = from; at <= to; at++) {
      sum ^= at < to ? file[at] & 0xFF : extra;
      for (int bit = 0; bit < 8; bit++) {
        sum = (sum >> 1) ^ ((sum & 1) * 0x8408);
      }
    }
    return sum;
  }
}
