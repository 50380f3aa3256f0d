package dev.furrow.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.furrow.contract.Refusal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Puts Jackson's complaints into the client's words: no class names, and always a remedy. */
final class JsonRefusals {
  private static final int QUOTED_LENGTH = 80;

  private JsonRefusals() {}

  static Refusal of(JacksonException failure) {
    String path = path(failure);
    Refusal refusal = explain(failure, path);
    return path.isEmpty() || refusal.path() != null ? refusal : refusal.in(path);
  }

  static Refusal notAJob() {
    return Refusal.unreadable(
        "malformed-json",
        "The body is not one JSON object.",
        "Send a job such as {\"area\": {\"type\": \"grid\", \"rows\": [\"##\", \"##\"]}}.");
  }

  private static Refusal explain(JacksonException failure, String path) {
    if (failure instanceof StreamConstraintsException) {
      return Refusal.tooLarge(
          "over-limit",
          "The JSON is nested over "
              + RequestReader.NESTING
              + " deep, has over "
              + RequestReader.TOKENS
              + " tokens, or holds an overlong number or name.",
          "Send a simpler or smaller job.");
    }
    if (failure instanceof InputCoercionException) {
      return Refusal.impossible(
          "out-of-range",
          path + " holds a number that is too large.",
          "Give a finite number; whole numbers must lie within ±2147483647.");
    }
    if (failure instanceof UnrecognizedPropertyException unknown) {
      String known =
          unknown.getKnownPropertyIds().stream()
              .map(String::valueOf)
              .sorted()
              .collect(Collectors.joining(", "));
      return Refusal.unreadable(
          "unknown-field",
          path + " is not a field of a job.",
          "Check its spelling. The fields here are " + known + ".");
    }
    if (failure instanceof InvalidTypeIdException) {
      return Refusal.unreadable(
              "wrong-type", "area.type is missing or unknown.", "Give grid, polygon or points.")
          .in("area.type");
    }
    if (failure instanceof InvalidNullException) {
      return Refusal.unreadable("wrong-type", path + " is null.", "Take it out of the list.");
    }
    if (failure instanceof MismatchedInputException mismatch) {
      return path.isEmpty()
          ? notAJob()
          : Refusal.unreadable(
              "wrong-type",
              path + " has a value that it cannot take.",
              "Give " + expected(mismatch.getTargetType()) + ".");
    }
    return malformed(failure);
  }

  private static Refusal malformed(JacksonException failure) {
    TokenStreamLocation at = failure.getLocation();
    String where =
        at == null || at.getLineNr() < 1
            ? ""
            : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    // What follows the first clause is advice for Jackson's programmers.
    String cause = String.valueOf(failure.getOriginalMessage()).split(": | \\(|`", 2)[0];
    return Refusal.unreadable(
        "malformed-json",
        "The JSON is broken" + where + ": " + shorten(cause) + ".",
        "Send one JSON object in UTF-8, with each field once and finite numbers only.");
  }

  private static String expected(@Nullable Class<?> type) {
    if (type == null) {
      return "a value of the documented type";
    } else if (type.isEnum()) {
      return Arrays.stream(type.getFields())
          .map(field -> field.getAnnotation(JsonProperty.class).value())
          .collect(Collectors.joining(", ", "one of ", ""));
    } else if (type == int[].class) {
      return "a pixel as whole numbers, such as [4, 7]";
    } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return "a list, in square brackets";
    }
    return Map.<Class<?>, String>of(
            Double.class,
            "a number, without quotes",
            Integer.class,
            "a whole number",
            Long.class,
            "a whole number",
            String.class,
            "text, in quotes",
            Boolean.class,
            "true or false")
        .getOrDefault(type, "an object, in curly brackets");
  }

  private static String path(JacksonException failure) {
    StringBuilder path = new StringBuilder();
    for (JacksonException.Reference step : failure.getPath()) {
      if (step.getPropertyName() != null) {
        path.append(path.isEmpty() ? "" : ".").append(shorten(step.getPropertyName()));
      } else if (step.getIndex() >= 0) {
        path.append('[').append(step.getIndex()).append(']');
      }
    }
    return path.toString();
  }

  private static String shorten(String text) {
    return text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "…";
  }
}
