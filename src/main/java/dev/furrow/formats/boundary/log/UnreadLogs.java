package dev.furrow.formats.boundary.log;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileText;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Names the logs that Furrow knows and does not read. */
public final class UnreadLogs {
  private static final int DJI_HEADER_BYTES = 100;
  private static final int LATEST_DJI_VERSION = 20;

  private UnreadLogs() {}

  /** Throws a {@link Refusal} for one of them. */
  public static void refuse(byte[] file) {
    if (FileText.startsWith(file, 'U', 'L', 'o', 'g', 1)) {
      throw unread(
          "PX4's onboard log, a .ulg",
          "Send the ground station's .tlog, or convert it with pyulog: ulog2kml flight.ulg");
    } else if (isDjiRecord(file)) {
      throw unread(
          "DJI's binary flight record, a .txt",
          "Send the video's .SRT or the photos' .MRK, or export it as CSV or KML with a viewer such as Airdata or dji-log.");
    }
  }

  /** It starts with where its summary lies, how long that is, and its version. */
  private static boolean isDjiRecord(byte[] file) {
    if (file.length < DJI_HEADER_BYTES) {
      return false;
    }
    long summary = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong(0);
    return summary > 0 && summary <= file.length && file[10] > 0 && file[10] <= LATEST_DJI_VERSION;
  }

  private static Refusal unread(String what, String remedy) {
    return Refusal.unreadable(
        FileText.UNKNOWN_FORMAT, "This is " + what + ", which Furrow does not read.", remedy);
  }
}
