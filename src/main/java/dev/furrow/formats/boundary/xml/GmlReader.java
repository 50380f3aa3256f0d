package dev.furrow.formats.boundary.xml;

import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Floor;
import dev.furrow.formats.boundary.found.Label;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes the features of GML 2 and 3 without their schema: plain children are attributes. */
final class GmlReader {
  private static final Pattern MEMBER =
      Pattern.compile("members?|(feature|cityObject|has)Members?");

  private final Findings findings;

  private GmlReader(Findings findings) {
    this.findings = findings;
  }

  static void read(XmlElement root, Findings findings) {
    new GmlReader(findings).read(root, findings.file(), new GmlGeometry(findings), true);
  }

  private void read(XmlElement element, Label outer, GmlGeometry inherited, boolean isRoot) {
    GmlGeometry reader = inherited;
    for (XmlElement bounds : element.children("boundedBy")) {
      for (XmlElement envelope : bounds.children()) {
        reader = reader.within(envelope);
      }
    }
    List<XmlElement> members =
        element.children().stream()
            .filter(child -> MEMBER.matcher(child.name()).matches())
            .flatMap(member -> member.children().stream())
            .toList();
    if (!members.isEmpty()) {
      String name = element.childText("name");
      Label label = name.isEmpty() ? outer : isRoot ? outer.inFile(name) : outer.inLayer(name);
      for (XmlElement member : members) {
        read(member, label, reader, false);
      }
    } else if (GmlGeometry.NAMES.contains(element.name())) {
      reader.read(element, findings.feature(outer));
    } else {
      Map<String, String> attributes = new LinkedHashMap<>();
      collectAttributes(element, attributes);
      Label label = outer.inLayer(element.name()).with(attributes);
      List<XmlElement> volumes = element.find(Set.of("AirspaceVolume"));
      for (XmlElement part : volumes.isEmpty() ? List.of(element) : volumes) {
        Findings.Feature feature = findings.feature(label.from(floor(part)));
        List<XmlElement> geometries = part.find(GmlGeometry.NAMES);
        for (XmlElement geometry : geometries) {
          reader.read(geometry, feature);
        }
        if (geometries.isEmpty() && element.name().equals("Airspace")) {
          findings
              .warnings()
              .name(
                  "Airspaces that only refer to others have no outline, and were left out",
                  label.quoted());
        }
      }
    }
  }

  /** Of an AIXM volume. */
  private static Floor floor(XmlElement volume) {
    return volume.children("lowerLimit").stream()
        .map(
            limit ->
                Floor.of(
                    limit.text(), limit.attribute("uom"), volume.childText("lowerLimitReference")))
        .findFirst()
        .orElse(Floor.GROUND);
  }

  /** INSPIRE gives a code as a link, whose last part is the value. */
  private static void collectAttributes(XmlElement parent, Map<String, String> attributes) {
    for (XmlElement child : parent.children()) {
      if (child.children().isEmpty()) {
        String link = child.attribute("href");
        attributes.putIfAbsent(
            child.name(),
            child.text().isEmpty() ? link.substring(link.lastIndexOf('/') + 1) : child.text());
      } else if (!GmlGeometry.NAMES.contains(child.name()) && !child.name().equals("boundedBy")) {
        collectAttributes(child, attributes);
      }
    }
  }
}
