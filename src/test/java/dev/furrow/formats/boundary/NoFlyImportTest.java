package dev.furrow.formats.boundary;

import static dev.furrow.formats.boundary.Samples.collection;
import static dev.furrow.formats.boundary.Samples.covers;
import static dev.furrow.formats.boundary.Samples.dbf;
import static dev.furrow.formats.boundary.Samples.example;
import static dev.furrow.formats.boundary.Samples.feature;
import static dev.furrow.formats.boundary.Samples.fields;
import static dev.furrow.formats.boundary.Samples.mayFly;
import static dev.furrow.formats.boundary.Samples.noFly;
import static dev.furrow.formats.boundary.Samples.picked;
import static dev.furrow.formats.boundary.Samples.read;
import static dev.furrow.formats.boundary.Samples.rectangle;
import static dev.furrow.formats.boundary.Samples.refusal;
import static dev.furrow.formats.boundary.Samples.shp;
import static dev.furrow.formats.boundary.Samples.square;
import static dev.furrow.formats.boundary.Samples.utf8;
import static dev.furrow.formats.boundary.Samples.warnings;
import static dev.furrow.formats.boundary.Samples.zones;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.ImportedZones;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.output.Zip;
import dev.furrow.geo.GeoJson;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/** Forbidden ground is never read as a field, and never dropped. */
class NoFlyImportTest {
  private static final String FIELD = feature("'name':'North'", rectangle(9, 48, 9.004, 48.002));

  /** Mostly outside the field, so that only a mark can make it forbidden. */
  private static final String AT_THE_RIM = rectangle(9.0035, 48.001, 9.006, 48.0015);

  private static final String KML_FIELD =
      "<Polygon><outerBoundaryIs><LinearRing><coordinates>9,48 9.004,48 9.004,48.002 9,48.002 9,48</coordinates></LinearRing></outerBoundaryIs></Polygon>";
  private static final String KML_AT_THE_RIM =
      "<Polygon><outerBoundaryIs><LinearRing><coordinates>9.0035,48.001 9.006,48.001 9.006,48.0015 9.0035,48.0015</coordinates></LinearRing></outerBoundaryIs></Polygon>";

  private static void assertRimIsForbidden(ImportedArea imported) {
    assertThat(mayFly(imported, 9.001, 48.001)).isTrue();
    assertThat(covers(noFly(imported), 9.0038, 48.0012)).isTrue();
    assertThat(covers(fields(imported), 9.005, 48.0012)).isFalse();
    assertThat(warnings(imported)).contains("no-fly");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'name':'Heliport (NFZ)'",
        "'Name':'east_keepout2'",
        "'type':'obstacle'",
        "'nofly':true",
        "'no_fly':'yes'",
        "'fly':false",
        "'category':'Building'",
        "'restriction':'PROHIBITED'",
        "'Typ':'Hindernis'",
        "'tags':{'use':'exclusion zone'}"
      })
  void anAttributeMarksAZone(String properties) {
    assertRimIsForbidden(read(collection(FIELD, feature(properties, AT_THE_RIM))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'name':'Pond field'",
        "'name':'Hazard Farm'",
        "'nofly':false",
        "'obstacles':0",
        "'name':'Meadow with obstacles'",
        "'note':'no restrictions'"
      })
  void aFieldThatMentionsObstaclesStaysAField(String properties) {
    assertThat(
            mayFly(
                read(collection(FIELD, feature(properties, rectangle(9.01, 48, 9.02, 48.01)))),
                9.015,
                48.005))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<Document><name>Local no-fly zones</name><Placemark>%s</Placemark></Document>",
        "<Folder><Placemark><name>Field 3</name>%s</Placemark><name>Restricted</name></Folder>",
        "<Placemark><ExtendedData><Data name='type'><value>obstacle</value></Data></ExtendedData>%s</Placemark>",
        "<Placemark><description><![CDATA[<tr><td>Kind</td> <td>Keep out</td></tr>]]></description>%s</Placemark>",
        "<Placemark><name>Obstacle</name><visibility>0</visibility>%s</Placemark>"
      })
  void kmlMarksAZoneInManyPlaces(String zone) {
    assertRimIsForbidden(
        read(
            "<kml><Placemark>"
                + KML_FIELD
                + "</Placemark>"
                + zone.replace("%s", KML_AT_THE_RIM)
                + "</kml>"));
  }

  @Test
  void tablesAndShapefilesMarkZonesInAColumn() {
    assertRimIsForbidden(
        read(
            """
        WKT;use
        POLYGON((9 48, 9.004 48, 9.004 48.002, 9 48.002, 9 48));wheat
        POLYGON((9.0035 48.001, 9.006 48.001, 9.006 48.0015, 9.0035 48.0015));no fly"""));
    assertRimIsForbidden(
        read(
            Zip.of(
                Map.of(
                    "a.shp",
                    shp(
                        new double[][] {square(9, 48, 0.004)},
                        new double[][] {square(9.0035, 48.001, 0.002)}),
                    "a.dbf",
                    dbf("USE", "Wheat", "Sperrgebiet")))));
  }

  @Test
  void pointsAndLinesAreBufferedByAtLeastTheRadius() throws IOException {
    ImportedArea imported =
        Importer.area(
            example("farm.geojson"), new ImportOptions(null, null, 25.0), AreaOptions.NONE);
    for (int bearing = 0; bearing < 360; bearing += 7) {
      for (double[] end : new double[][] {{52.3122, 10.6215}, {52.3122, 10.6256}}) {
        GeodesicData inside = Geodesic.WGS84.Direct(end[0], end[1], bearing, 24.99);
        assertThat(covers(noFly(imported), inside.lon2, inside.lat2)).isTrue();
      }
      GeodesicData outside = Geodesic.WGS84.Direct(52.3122, 10.6215, bearing, 25.5);
      assertThat(covers(noFly(imported), outside.lon2, outside.lat2)).isFalse();
    }
  }

  @Test
  void singleRowsOfATableAreObstacles() throws IOException {
    ImportedArea imported =
        read(
            "name,lat,lon\nGate,48,9\nTree,48,9.004\nObstacle,48.001,9.002\nC,48.002,9.004\nD,48.002,9");
    assertThat(fields(imported).get(0).getNumPoints()).isEqualTo(5);
    assertThat(mayFly(imported, 9.002, 48.001)).isFalse();
    List<Polygon> masts = zones(example("zones", "masts.csv"));
    assertThat(masts).hasSize(3);
    assertThat(masts.get(1).getArea() / masts.get(0).getArea())
        .isCloseTo(625.0 / 225, within(0.01));
  }

  @Test
  void anOutlineInsideAnotherIsAHoleUnlessItIsPicked() {
    byte[] file =
        collection(
            FIELD,
            feature("", rectangle(9.001, 48.001, 9.002, 48.0015)),
            feature("'name':'Trial'", rectangle(9.003, 48.001, 9.0035, 48.0015)));
    assertThat(fields(read(file)))
        .singleElement()
        .extracting(Polygon::getNumInteriorRing)
        .isEqualTo(2);
    assertThat(mayFly(picked(file, "Trial"), 9.0032, 48.0012)).isTrue();
  }

  @Test
  void anOutlineThatIsSwitchedOffIsLeftOut() {
    ImportedArea imported =
        read(
            "<kml><Placemark>"
                + KML_FIELD
                + "</Placemark><Folder><visibility>0</visibility><Placemark><name>Last year</name>"
                + KML_AT_THE_RIM
                + "</Placemark></Folder></kml>");
    assertThat(mayFly(imported, 9.005, 48.0012)).isFalse();
    assertThat(warnings(imported)).contains("Switched off", "Last year");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ed269.json", "ed318.json"})
  void geozonesAreNoFlyAloneAndBesideAField(String name) throws IOException {
    byte[] file = example("zones", name);
    Refusal refusal = refusal(() -> read(file));
    assertThat(refusal.code()).isEqualTo("only-no-fly");
    assertThat(refusal.remedy()).contains("/zones/import");
    assertThat(zones(file)).hasSize(2);
    for (String field : List.of("meadow.csv", "meadow.gml", "farm.gpkg")) {
      ImportedArea imported =
          read(
              Zip.of(
                  Map.of(
                      field, example(field), "download.json", file, "readme.txt", utf8("Hello"))));
      // 95 m and 105 m west of the circle's centre.
      assertThat(mayFly(imported, 10.62561, 52.3105)).isFalse();
      assertThat(mayFly(imported, 10.62546, 52.3105)).isTrue();
    }
  }

  @Test
  void aNationalFileIsReadWholeOrNearbyAndItsBrokenZoneGrows() {
    List<String> features = new ArrayList<>();
    for (int i = 0; i < 1200; i++) {
      double lon = 6 + 0.2 * (i % 40);
      double lat = 47 + 0.2 * Math.floorDiv(i, 40);
      List<List<Double>> ring =
          IntStream.range(0, 67)
              .mapToObj(
                  k ->
                      List.of(
                          lon + 0.01 * Math.cos(k * 2 * Math.PI / 67),
                          lat + 0.01 * Math.sin(k * 2 * Math.PI / 67)))
              .toList();
      features.add(
          feature(
              "'name':'Zone " + i + "','type':'PROHIBITED'",
              "{'type':'Polygon','coordinates':[" + ring + "]}"));
    }
    features.add(
        feature(
            "'name':'Bow tie'",
            "{'type':'Polygon','coordinates':[[[9.1,48.1],[9.12,48.12],[9.12,48.1],[9.1,48.12],[9.1,48.1]]]}"));
    byte[] file = collection(features.toArray(String[]::new));
    assertThat(zones(file)).hasSize(1201);

    ImportedZones nearby =
        Importer.zones(file, ImportOptions.NONE, new ZoneOptions("9.05,48.05", 7000.0, null, null));
    List<Polygon> kept = GeoJson.polygons(nearby.noFly(), "");
    assertThat(kept).hasSize(2);
    assertThat(covers(kept, 9.11, 48.101)).isTrue();
    assertThat(String.join(" ", nearby.warnings()))
        .contains("outwards: \"Bow tie\"", "1199 distant zones");
  }

  @Test
  void aZoneThatSurroundsThePlaceIsNearby() {
    byte[] file = collection(feature("", rectangle(8, 47, 10, 49)));
    assertThat(
            GeoJson.polygons(
                Importer.zones(file, ImportOptions.NONE, new ZoneOptions("9,48", 100.0, null, null))
                    .noFly(),
                ""))
        .hasSize(1);
  }

  @Test
  void anArchiveWhoseZonesCannotBeReadIsRefused() throws IOException {
    for (String name : List.of("no-fly.dxf", "obstacles.json")) {
      byte[] file =
          Zip.of(Map.of("meadow.kml", example("meadow.kml"), name, utf8("{\"entities\": []}")));
      assertThat(refusal(() -> read(file)).detail()).contains(name);
    }
  }

  @Test
  void aPlanKeepsItsFencesAndSettings() throws IOException {
    ImportedArea imported = read(example("meadow.plan"));
    PolygonArea area = (PolygonArea) imported.area();
    assertThat(GeoJson.polygons(area.keepIn(), "").get(0).getEnvelopeInternal())
        .isEqualTo(new Envelope(10.619, 10.627, 52.309, 52.314));
    assertThat(mayFly(imported, 10.6215, 52.3122)).isFalse();
    assertThat(area.angleDegrees()).isEqualTo(95);
    assertThat(imported.request().at("/altitudeMeters").asDouble()).isEqualTo(40);
    assertThat(imported.request().at("/home/lon").asDouble()).isEqualTo(10.6202);
    assertThat(imported.request().at("/camera/frontOverlapPercent").asDouble()).isEqualTo(75);
    assertThat(imported.warnings()).isEmpty();
  }

  @Test
  void aPlanNamesWhatAJobCannotHold() throws IOException {
    String plan = new String(example("meadow.plan"), StandardCharsets.UTF_8);
    ImportedArea imported =
        read(
            plan.replace("SensorWidth", "Other")
                .replace("\"DistanceMode\": 1", "\"DistanceMode\": 2"));
    assertThat(imported.request().propertyNames()).containsExactly("home");
    assertThat(warnings(imported))
        .contains("trigger distance of 10 m", "40 m counts from sea level");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Farm buildings", "Wind turbine 3 buffer", "Old oak tree"})
  void anOutlineNamedAfterAnObstacleIsNotFlownUnlessItIsPicked(String name) {
    byte[] file =
        collection(FIELD, feature("'name':'" + name + "'", rectangle(9.004, 48, 9.006, 48.001)));
    assertThat(covers(noFly(read(file)), 9.005, 48.0005)).isTrue();
    assertThat(warnings(read(file))).contains(name);
    assertThat(mayFly(picked(file, name), 9.005, 48.0005)).isTrue();
  }

  @Test
  void aMarkSurvivesADeclaredCodePageAndAStrayByte() {
    String kml =
        "<kml><Placemark><name>Süd-Öst</name>"
            + KML_FIELD
            + "</Placemark><Placemark><name>Gebäude</name>"
            + KML_AT_THE_RIM
            + "</Placemark><!--~--></kml>";
    assertRimIsForbidden(
        read(
            ("<?xml version='1.0' encoding='IBM850'?>" + kml).getBytes(Charset.forName("IBM850"))));
    byte[] stray = utf8(kml);
    stray[stray.length - "~--></kml>".length()] = (byte) 0xE9;
    assertRimIsForbidden(read(stray));
  }

  @Test
  void aListOfObstaclesBesideAFieldIsBufferedAndItsReadmeIsNot() {
    ImportedArea imported =
        read(
            Zip.of(
                Map.of(
                    "field.json",
                    collection(FIELD),
                    "README.txt",
                    utf8("Obstacles as of\n2024 05 12"),
                    "obstacles.csv",
                    utf8("lat,lon\n48.001,9.001\n48.001,9.002\n48.0015,9.002"))));
    assertThat(mayFly(imported, 9.00095, 48.001)).isFalse();
    assertThat(warnings(imported)).contains("README.txt");
  }
}
