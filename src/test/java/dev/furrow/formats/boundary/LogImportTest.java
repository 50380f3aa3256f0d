package dev.furrow.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.geo.GeoJson;
import dev.furrow.geometry.Shapes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

class LogImportTest {
  static List<byte[]> logs() {
    return LogSamples.all();
  }

  private static List<LineString> lines(byte[] file) {
    return GeoJson.lines(Importer.track(file, ImportOptions.NONE).track(), "");
  }

  @ParameterizedTest
  @MethodSource("logs")
  void everyLogGivesTheFlightWithoutItsHomeOrFixesThatAreNone(byte[] log) {
    assertThat(lines(log))
        .singleElement()
        .satisfies(
            line ->
                assertThat(
                        line.equalsExact(
                            Shapes.FACTORY.createLineString(
                                Arrays.stream(LogSamples.FLIGHT)
                                    .map(at -> new Coordinate(at[0], at[1]))
                                    .toArray(Coordinate[]::new)),
                            1e-9))
                    .isTrue());
  }

  @Test
  void aDamagedFrameCostsOnlyItself() {
    byte[] log = LogSamples.telemetry(2, 33, 1);
    log[log.length / 2 + 6]++;

    assertThat(lines(log).get(0).getNumPoints()).isEqualTo(2);
  }

  @Test
  void aLogThatIsCutShortKeepsWhatItHas() {
    byte[] log = LogSamples.onboard();

    assertThat(lines(Arrays.copyOf(log, log.length - 5)).get(0).getNumPoints()).isEqualTo(2);
  }

  @Test
  void eachVehicleAndEachZippedLogGivesALine() throws IOException {
    byte[] one = LogSamples.telemetry(2, 33, 1);
    byte[] both =
        ByteBuffer.allocate(2 * one.length).put(one).put(LogSamples.telemetry(2, 33, 2)).array();

    assertThat(lines(both)).hasSize(2);
    assertThat(lines(Samples.zip(Map.of("1.tlog", one, "2.BIN", LogSamples.onboard())))).hasSize(2);
  }

  @Test
  void aLogThatIsNotReadIsNamed() {
    byte[] dji =
        ByteBuffer.allocate(600)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(100)
            .putShort((short) 436)
            .put((byte) 13)
            .array();

    assertThat(Samples.refusal(() -> lines(dji)).detail()).contains("DJI's binary");
    assertThat(Samples.refusal(() -> lines(Samples.utf8("ULog\1\0225\1"))).remedy())
        .contains("ulog2kml");
  }
}
