package dev.furrow.formats.boundary;

import dev.furrow.contract.Refusal;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.locationtech.jts.geom.Coordinate;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Takes geometry from KML at any depth. Prefixes are ignored, since files leave them undeclared.
 */
final class KmlReader extends DefaultHandler {
  private static final Pattern BARE_AMPERSAND =
      Pattern.compile("&(?!(?:amp|lt|gt|quot|apos|#\\d+|#x\\p{XDigit}+);)");
  private static final Set<String> ROOTS =
      Set.of("kml", "Document", "Folder", "Placemark", "MultiGeometry", "Polygon");
  private static final Set<String> NAMED = Set.of("Folder", "Placemark");
  private static final int DEEPEST_NESTING = 200;

  private final Findings findings;
  private final Deque<String> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final List<List<Coordinate>> shells = new ArrayList<>();
  private final List<List<Coordinate>> holes = new ArrayList<>();

  /** A placemark's name may follow its geometry, so geometry waits for the placemark's end. */
  private final List<Consumer<Boolean>> awaitingName = new ArrayList<>();

  /** The names of the open folders and placemark, the innermost first. */
  private final Deque<String> names = new ArrayDeque<>();

  private KmlReader(Findings findings) {
    this.findings = findings;
  }

  static void read(String xml, Findings findings) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      String mended = BARE_AMPERSAND.matcher(xml).replaceAll("&amp;");
      factory
          .newSAXParser()
          .parse(new InputSource(new StringReader(mended)), new KmlReader(findings));
    } catch (SAXException | IOException e) {
      String line = e instanceof SAXParseException where ? " in line " + where.getLineNumber() : "";
      throw Refusal.unreadable(
          "broken-file",
          "The XML cannot be read" + line + ": " + e.getMessage(),
          "Save the file again as KML, without a DOCTYPE.");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void startElement(
      String uri, String localName, String qualifiedName, Attributes attributes) {
    String name = qualifiedName.substring(qualifiedName.indexOf(':') + 1);
    if (open.isEmpty() && !ROOTS.contains(name)) {
      throw BoundaryFile.unknownFormat(
          "This XML is not KML: it starts with " + BoundaryFile.quote(name) + ".");
    }
    FileLimits.check(open.size(), DEEPEST_NESTING, "levels of elements");
    open.push(name);
    if (NAMED.contains(name)) {
      names.push("");
    }
    text.setLength(0);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String qualifiedName) {
    String name = open.pop();
    switch (name) {
      case "name" -> endName();
      case "coordinates" -> endCoordinates();
      case "Polygon" -> endPolygon();
      case "Point" -> findings.skip("point");
      case "Track" -> findings.skip("track");
      case "NetworkLink" ->
          findings.warn("A network link was not followed. Import the file that it points to.");
      default -> {}
    }
    if (!awaitingName.isEmpty() && (name.equals("Placemark") || open.isEmpty())) {
      boolean noFly = names.stream().anyMatch(findings::namedNoFly);
      awaitingName.forEach(geometry -> geometry.accept(noFly));
      awaitingName.clear();
    }
    if (NAMED.contains(name)) {
      names.pop();
    }
  }

  private void endName() {
    if (!open.isEmpty() && NAMED.contains(open.element())) {
      names.pop();
      names.push(text.toString());
    }
  }

  private void endCoordinates() {
    if (open.contains("Polygon")) {
      (open.contains("innerBoundaryIs") ? holes : shells).add(KmlCoordinates.read(text.toString()));
    } else if ("LineString".equals(open.peek()) || "LinearRing".equals(open.peek())) {
      List<Coordinate> line = KmlCoordinates.read(text.toString());
      awaitingName.add(noFly -> findings.line(line, noFly));
    }
  }

  private void endPolygon() {
    if (shells.size() != 1) {
      throw Refusal.unreadable(
          "broken-file",
          "A KML polygon needs one outer boundary, and this has " + shells.size() + ".",
          "Draw each field as a polygon of its own.");
    }
    List<List<Coordinate>> rings = Stream.concat(shells.stream(), holes.stream()).toList();
    awaitingName.add(noFly -> findings.polygon(rings, noFly));
    shells.clear();
    holes.clear();
  }
}
