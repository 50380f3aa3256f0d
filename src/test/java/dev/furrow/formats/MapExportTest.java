package dev.furrow.formats;

import static dev.furrow.formats.boundary.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import dev.furrow.formats.boundary.Samples;
import dev.furrow.raster.RasterSource;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class MapExportTest {
  private static final String AWKWARD_NAME = "<script>\"&\u0001";

  private final Orchard orchard = new Orchard(171);

  private Element xml(String format) throws Exception {
    return Loader.xml(
        new Exporter(RasterSource.NONE)
            .export(
                orchard.request(AWKWARD_NAME, null), orchard.result(2, 5), ExportOptions.of(format))
            .bytes());
  }

  private static ExportFile grid(
      int[][] pixels, GridArea.LatticeKind lattice, String format, int[]... corners) {
    List<Waypoint> waypoints =
        Arrays.stream(corners)
            .map(
                at ->
                    WaypointBuilder.builder()
                        .x(at[0])
                        .y(at[1])
                        .z(at.length > 2 ? at[2] : null)
                        .build())
            .toList();
    JobRequest request =
        JobRequest.plain(new GridArea(pixels, null, lattice, null), null, null, null, null);
    return new Exporter(RasterSource.NONE)
        .export(
            request,
            Orchard.result(List.of(TourBuilder.builder().waypoints(waypoints).build())),
            ExportOptions.of(format));
  }

  @Test
  void geoJsonHoldsTheTourInLonLatOrder() {
    JsonNode features =
        JsonMapper.shared()
            .readTree(orchard.export(ExportOptions.of("geojson")).bytes())
            .get("features");
    assertThat(features.valueStream().map(feature -> feature.at("/properties/kind").asString()))
        .containsExactly("tour", "field", "noFly");
    assertThat(
            features
                .at("/0/geometry/coordinates")
                .valueStream()
                .map(at -> List.of(at.get(0).asDouble(), at.get(1).asDouble())))
        .isEqualTo(orchard.waypoints().stream().map(at -> List.of(at.lon(), at.lat())).toList());
    assertThat(features.at("/0/properties/covering").valueStream().filter(JsonNode::asBoolean))
        .hasSize(Orchard.LINES);
  }

  @Test
  void kmlSeparatesCoveringFromTransit() throws Exception {
    Element kml = xml("kml");
    assertThat(Loader.text(kml, "name")).isEqualTo("<script>\"& ");
    assertThat(Loader.all(kml, "Folder")).hasSize(2);
    assertThat(Loader.all(kml, "name"))
        .filteredOn(name -> name.getTextContent().equals("Covering"))
        .hasSize(2 * Orchard.LINES);
    assertThat(Loader.text(kml, "coordinates")).matches("171\\.0006\\d+,-43\\.996\\d+,45\\.5 .*");
  }

  @Test
  void gpxAndCsvListEveryWaypoint() throws Exception {
    Element route = Loader.all(xml("gpx"), "rte").get(1);
    List<String> rows =
        new String(orchard.export(ExportOptions.of("csv")).bytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertThat(rows.get(0)).isEqualTo("tour,waypoint,lat,lon,altitudeMeters,covering");
    assertThat(Loader.all(route, "rtept"))
        .zipSatisfy(
            orchard.waypoints(),
            (point, waypoint) ->
                assertThat(Double.parseDouble(point.getAttribute("lat")))
                    .isCloseTo(waypoint.lat(), within(1e-9)));
    assertThat(rows.subList(1, rows.size()))
        .zipSatisfy(
            orchard.waypoints(),
            (row, waypoint) ->
                assertThat(Double.parseDouble(row.split(",", -1)[3]))
                    .isCloseTo(waypoint.lon(), within(1e-9)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "kml"})
  void anExportedMapImportsAsTheSameGround(String format) {
    ImportedArea imported = Samples.read(orchard.export(ExportOptions.of(format)).bytes());
    assertThat(imported.areaSquareMeters()).isCloseTo(Orchard.FIELD.getArea(), within(1.0));
    assertThat(Samples.noFly(imported)).hasSize(1);
  }

  @Test
  void svgColoursEachTourAndDashesTransit() throws Exception {
    Element svg = xml("svg");
    assertThat(Loader.all(svg, "script")).isEmpty();
    List<Element> tours =
        Loader.all(svg, "g").stream()
            .filter(group -> group.getAttribute("id").startsWith("tour-"))
            .toList();
    assertThat(tours)
        .extracting(tour -> Loader.all(tour, "path").get(0).getAttribute("stroke"))
        .hasSize(2)
        .doesNotHaveDuplicates();
    assertThat(Loader.all(tours.get(0), "path"))
        .extracting(path -> path.hasAttribute("stroke-dasharray"))
        .containsExactly(false, true, false);
  }

  @Test
  void svgShowsACubicGridLayerByLayer() throws Exception {
    int[][] column = {{0, 0, 4}, {0, 0, 5}};
    Element svg =
        Loader.xml(
            grid(column, GridArea.LatticeKind.CUBIC, "svg", column[0], column[1], column[0])
                .bytes());
    assertThat(Loader.all(svg, "text"))
        .extracting(Element::getTextContent)
        .contains("z = 4", "z = 5");
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "HEX"})
  void svgStaysSmallForLargeAndForScatteredGrids(GridArea.LatticeKind lattice) {
    int[][] block =
        IntStream.range(0, 300_000)
            .mapToObj(i -> new int[] {i % 600, i / 600})
            .toArray(int[][]::new);
    assertThat(grid(block, lattice, "svg", block[0], block[599], block[0]).bytes())
        .hasSizeLessThan(20_000);
    int[][] apart = {{0, 0}, {1, 0}, {2_000_000_000, -2_000_000_000}};
    assertThat(grid(apart, lattice, "svg", apart[0], apart[1], apart[0]).bytes())
        .hasSizeLessThan(3_000);
  }

  @Test
  void aPlainGridHasNoMissionButHasACsv() {
    int[][] pair = {{0, 0}, {1, 0}};
    assertThat(refusal(() -> grid(pair, null, "qgc-plan", pair[0], pair[1], pair[0])).code())
        .isEqualTo("not-georeferenced");
    assertThat(grid(pair, null, "csv", pair[0], pair[1], pair[0]).bytes())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("tour,waypoint,x,y\r\n0,0,0,0\r\n0,1,1,0\r\n0,2,0,0\r\n");
  }
}
