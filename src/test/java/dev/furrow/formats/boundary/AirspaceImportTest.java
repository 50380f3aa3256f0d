package dev.furrow.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.geo.GeoJson;
import dev.furrow.geometry.Shapes;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

public class AirspaceImportTest {
  private static final String SQUARE =
      "DP 52:00:00 N 010:00:00 E\nDP 52:01:00 N 010:00:00 E\nDP 52:01:00 N 010:01:00 E\nDP 52:00:00 N 010:01:00 E\n";

  private static List<Polygon> zones(byte[] file, ZoneOptions options) {
    return GeoJson.polygons(Importer.zones(file, ImportOptions.NONE, options).noFly(), "");
  }

  private static boolean covers(List<Polygon> zones, double bearingDegrees, double meters) {
    GeodesicData place = Geodesic.WGS84.Direct(52, 10, bearingDegrees, meters);
    return Samples.covers(zones, place.lon2, place.lat2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "radius | 3 km | 3000",
        "Bufferzone | 1,5km | 1500",
        "radius_nm | 2 | 3704",
        "RADIUS_FT | 1000 | 304.8",
        "buffer | 1,500 m | 1500",
        "safety radius (km) | 0.4 | 400",
        "radius | 2 NM | 3704",
        "radius | 75 | 75"
      })
  void aRadiusKeepsItsUnit(String key, String value, double meters) {
    List<Polygon> zones =
        Samples.zones(
            Samples.collection(
                Samples.feature(
                    "\"" + key + "\": \"" + value + "\"",
                    "{\"type\": \"Point\", \"coordinates\": [10, 52]}")));

    assertThat(covers(zones, 40, 0.999 * meters)).isTrue();
    assertThat(covers(zones, 40, 1.02 * meters)).isFalse();
  }

  @Test
  void aRadiusThatIsNoLengthIsNamed() {
    assertThat(
            Importer.zones(
                    Samples.utf8("name,lat,lon,radius\nAirstrip,52,10,3 leagues"),
                    ImportOptions.NONE,
                    ZoneOptions.NONE)
                .warnings())
        .anyMatch(warning -> warning.contains("3 leagues"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "+ | DA 1, 300, 60 | 0",
        "- | DA 1,300,60 | 180",
        "+ | DB 52:01.0N 010:00.0E, 51:59.0N 010:00.0E | 90",
        "- | DB 52:01:00 N 010:00:00 E,51:59:00 N 010:00:00 E * west | 270"
      })
  void anOpenAirArcRunsInItsDirection(String direction, String arc, double bearing) {
    List<Polygon> zones =
        Samples.zones(
            Samples.utf8(
                "AC R\r\nAN Arc\r\nV X=52:00:00 N 010:00:00 E\r\nV D=" + direction + "\r\n" + arc));

    assertThat(covers(zones, bearing, 1_840)).isTrue();
    assertThat(covers(zones, bearing, 1_865)).isFalse();
    assertThat(covers(zones, bearing + 180, 1_500)).isFalse();
  }

  public static byte[] aixm(String system, String centre, int startDegrees, int endDegrees) {
    return Samples.utf8(
        "<Message xmlns:gml='http://www.opengis.net/gml/3.2'><hasMember><Airspace><name>Sector</name><AirspaceVolume><lowerLimit uom='FT'>500</lowerLimit><lowerLimitReference>SFC</lowerLimitReference><Surface srsName='urn:ogc:def:crs:"
            + system
            + "'><PolygonPatch><exterior><Ring><Curve><ArcByCenterPoint><pos>"
            + centre
            + "</pos><radius uom='[nmi_i]'>1</radius><startAngle uom='deg'>"
            + startDegrees
            + "</startAngle><endAngle uom='deg'>"
            + endDegrees
            + "</endAngle></ArcByCenterPoint></Curve></Ring></exterior></PolygonPatch></Surface></AirspaceVolume></Airspace></hasMember></Message>");
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG::4326, 52 10, 0, 180, 90",
    "EPSG::4326, 52 10, 0, -180, 270",
    "OGC:1.3:CRS84, 10 52, 0, 180, 0"
  })
  void anAixmArcFollowsTheAxesOfItsSystem(
      String system, String centre, int start, int end, double bearing) {
    byte[] file = aixm(system, centre, start, end);

    assertThat(covers(Samples.zones(file), bearing, 1_840)).isTrue();
    assertThat(covers(Samples.zones(file), bearing + 180, 100)).isFalse();
    assertThat(zones(file, new ZoneOptions(null, null, 150.0, null))).isEmpty();
    assertThat(zones(file, new ZoneOptions(null, null, 155.0, null))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "GND, , 1",
    "1000ft AGL, , 0",
    "300 ft AGL, , 1",
    "150m GND, , 0",
    "5000FT AMSL, , 1",
    "5000FT AMSL, 1400, 0",
    "5000 MSL, 1410, 1",
    "FL100, , 1",
    "FL 100, 500, 0",
    "FL100, 2500, 1",
    "5000, 0, 1",
    "by NOTAM, 0, 1"
  })
  void aZoneIsLeftOutOnlyIfItsFloorIsSurelyAboveTheFlight(
      String floor, Double groundMeters, int kept) {
    assertThat(
            zones(
                Samples.utf8("AC D\nAL " + floor + "\n" + SQUARE),
                new ZoneOptions(null, null, 120.0, groundMeters)))
        .hasSize(kept);
  }

  @Test
  void aBrokenPlaceIsRefusedWithItsLine() {
    assertThat(
            Samples.refusal(
                    () ->
                        Samples.zones(
                            Samples.utf8("AC D\n" + SQUARE + "DP 52:00:00 N 010:0x:00 E")))
                .detail())
        .startsWith("Line 6");
  }

  @Test
  void aZoneAroundACountryIsCutToTheNeighbourhood() {
    byte[] abroad =
        Samples.utf8(
            "POLYGON((-180 -90, 180 -90, 180 90, -180 90, -180 -90), (6 51.99, 6 55, 15 55, 15 51.99, 6 51.99))");
    List<Polygon> zones = zones(abroad, new ZoneOptions("10,52", 5_000.0, null, null));

    assertThat(covers(zones, 180, 1_200)).isTrue();
    assertThat(covers(zones, 180, 9_000)).isTrue();
    assertThat(covers(zones, 180, 1_000)).isFalse();
    assertThat(Samples.refusal(() -> Samples.zones(abroad)).remedy()).contains("near=");
  }

  @Test
  void onlyTheZonesThatAreKeptCountTowardsTheLimit() {
    byte[] national =
        Samples.utf8(
            IntStream.range(0, 210)
                .mapToObj(
                    i ->
                        Shapes.FACTORY
                            .createPoint(new Coordinate(10 + 0.1 * i, 52))
                            .buffer(0.01, 250)
                            .toText())
                .collect(Collectors.joining("\n")));

    assertThat(zones(national, new ZoneOptions("10,52", 1_000.0, null, null))).hasSize(1);
    assertThat(Samples.refusal(() -> Samples.zones(national)).code()).isEqualTo("file-too-large");
  }
}
