package dev.furrow.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Compares two OpenAPI documents: all that the old one promised stays, and nothing new is demanded.
 */
final class BreakingChanges {
  private static final Set<String> PROSE =
      Set.of("description", "summary", "example", "examples", "info");
  private static final Set<String> DEMANDS =
      Set.of(
          "required",
          "enum",
          "minimum",
          "maximum",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "pattern");

  private final List<String> found = new ArrayList<>();

  private BreakingChanges() {}

  static List<String> between(JsonNode old, JsonNode current) {
    BreakingChanges changes = new BreakingChanges();
    changes.compare("", old, current);
    return changes.found;
  }

  private void compare(String path, JsonNode old, JsonNode current) {
    if (old.isObject() && current.isObject()) {
      compareObjects(path, old, current);
    } else if (old.isArray() && current.isArray()) {
      compareLists(path, old, current);
    } else if (!old.equals(current) && !isNowOptional(path, old)) {
      found.add(path + " was " + old + " and is " + (current.isMissingNode() ? "gone" : current));
    }
  }

  private static boolean isNowOptional(String path, JsonNode old) {
    return path.contains("/parameters/") && path.endsWith("/required") && old.asBoolean(false);
  }

  private void compareObjects(String path, JsonNode old, JsonNode current) {
    boolean keysAreKeywords = !path.endsWith("/properties");
    for (String key : old.propertyNames()) {
      if (!(keysAreKeywords && PROSE.contains(key))) {
        compare(path + "/" + key, old.get(key), current.path(key));
      }
    }
    for (String key : current.propertyNames()) {
      if (keysAreKeywords && DEMANDS.contains(key) && !old.has(key)) {
        found.add(path + " newly demands " + key);
      }
    }
  }

  private void compareLists(String path, JsonNode old, JsonNode current) {
    Map<JsonNode, JsonNode> added = new HashMap<>();
    current.forEach(item -> added.put(identity(item), item));
    for (JsonNode item : old) {
      compare(
          path + "/" + identity(item),
          item,
          Objects.requireNonNullElse(added.remove(identity(item)), MissingNode.getInstance()));
    }
    for (JsonNode item : added.values()) {
      if (path.endsWith("/required") || item.path("required").asBoolean(false)) {
        found.add(path + " newly demands " + identity(item));
      }
    }
  }

  private static JsonNode identity(JsonNode item) {
    return item.has("name") ? item.get("name") : item;
  }
}
