package dev.furrow.formats.boundary.found;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a file says about a feature, gathered from the outside in: file, folders, name, attributes.
 *
 * @param layer the name of the innermost folder, layer or file
 * @param mark the text that gave the role
 * @param markedByFile whether only the file's name gave it
 */
public record Label(
    String name,
    String layer,
    Role role,
    String mark,
    boolean markedByFile,
    boolean switchedOff,
    Figures figures) {
  public static final Label NONE = new Label("", "", Role.UNSTATED, "", false, false, Figures.NONE);

  /** The best first. A .dbf cuts its keys to ten letters. */
  private static final List<Pattern> NAME_KEYS =
      Stream.of(
              "name",
              "(field|parcel|paddock|plot|zone|feld|schlag) ?(name?|bez\\w*)",
              "title|label|field|paddock|schlag|bezeichn\\w*|nom|nombre|nome|naam",
              "identifier")
          .map(Pattern::compile)
          .toList();

  private static final Pattern SWITCH_KEY =
      Pattern.compile("(is )?(visible|visibility|enabled|active)");
  private static final int LONGEST_NAME = 200;

  /** In "Hill Farm obstacles", a shape called "Field" stays one. In "No-fly zones", it does not. */
  public Label inFile(String fileName) {
    Label marked = marked(Vocabulary.ofContainer(fileName), fileName);
    boolean byFile = !Vocabulary.startsWithNoFly(fileName) && (markedByFile || marked.role != role);
    return new Label(
        "", cut(fileName), marked.role, marked.mark, byFile, switchedOff, Figures.NONE);
  }

  public Label inLayer(String layerName) {
    Label marked = marked(Vocabulary.ofContainer(layerName), layerName);
    String inner = layerName.isBlank() ? layer : cut(layerName);
    return new Label(
        "", inner, marked.role, marked.mark, marked.markedByFile, switchedOff, Figures.NONE);
  }

  public Label named(String ownName) {
    Label marked = marked(Vocabulary.ofName(ownName), ownName);
    return new Label(
        cut(ownName), layer, marked.role, marked.mark, marked.markedByFile, switchedOff, figures);
  }

  public Label with(Map<String, String> attributes) {
    Label label = this;
    String bestName = name;
    int bestRank = name.isEmpty() ? NAME_KEYS.size() : 0;
    boolean off = switchedOff;

    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      String value = attribute.getValue().strip();
      if (value.isEmpty()) {
        continue;
      }
      String key = Vocabulary.words(attribute.getKey());
      label = label.marked(Vocabulary.ofAttribute(key, value), attribute.getKey() + ": " + value);
      for (int rank = 0; rank < bestRank; rank++) {
        if (NAME_KEYS.get(rank).matcher(key).matches()) {
          bestName = value;
          bestRank = rank;
        }
      }
      off |= SWITCH_KEY.matcher(key).matches() && Vocabulary.isNegative(value);
    }
    return new Label(
            "", layer, label.role, label.mark, label.markedByFile, off, figures.with(attributes))
        .named(bestName);
  }

  /** Takes the role, unless it has one that counts more. */
  public Label marked(Role other, String by) {
    boolean counts =
        other.compareTo(role) > 0 || (markedByFile && (other == Role.FLOWN || other == role));
    return counts ? new Label(name, layer, other, cut(by), false, switchedOff, figures) : this;
  }

  /** For formats that state the role themselves, whatever the names say. */
  public Label as(Role stated) {
    return new Label(name, layer, stated, "", false, switchedOff, figures);
  }

  public Label from(Floor floor) {
    return new Label(name, layer, role, mark, markedByFile, switchedOff, figures.from(floor));
  }

  /** The feature's name, or else that of its layer. */
  public String title() {
    return name.isEmpty() ? layer : name;
  }

  /** For a message. */
  public String quoted() {
    return title().isEmpty() ? "a shape without a name" : FileText.quote(title());
  }

  private static String cut(String text) {
    String plain = text.strip();
    return plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
  }
}
