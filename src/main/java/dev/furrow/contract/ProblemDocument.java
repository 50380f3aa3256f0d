package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Problem", description = "An error, as in RFC 9457.")
public record ProblemDocument(
    @Schema(description = "`urn:furrow:problem:` and the code.") String type,
    String title,
    @Schema(description = "The HTTP status.") int status,
    @Schema(description = "A stable name for the cause.", example = "unknown-field") String code,
    @Schema(description = "What is wrong.") String detail,
    @Schema(description = "What to do about it.") String remedy,
    @Schema(description = "The field, parameter or header at fault.", example = "area.pixels[3]")
        @Nullable String path,
    @Schema(description = "The place at fault: lon, lat, or x, y and perhaps z.")
        @Nullable List<Double> coordinate) {

  public static ProblemDocument of(int status, String code, String detail, String remedy) {
    return of(status, code, detail, remedy, null, null);
  }

  public static ProblemDocument of(Refusal refusal) {
    int status =
        switch (refusal.kind()) {
          case UNREADABLE -> 400;
          case TOO_LARGE -> 413;
          case IMPOSSIBLE -> 422;
        };
    return of(
        status,
        refusal.code(),
        refusal.detail(),
        refusal.remedy(),
        refusal.path(),
        refusal.coordinate());
  }

  /** Says nothing of the cause, which belongs in the log. */
  public static ProblemDocument internalError() {
    return of(
        500,
        "internal-error",
        "Furrow ran into a bug of its own.",
        "Report it, with the request. The server's log has the cause.");
  }

  private static ProblemDocument of(
      int status,
      String code,
      String detail,
      String remedy,
      @Nullable String path,
      @Nullable List<Double> coordinate) {
    String title = Character.toUpperCase(code.charAt(0)) + code.substring(1).replace('-', ' ');
    return new ProblemDocument(
        "urn:furrow:problem:" + code, title, status, code, detail, remedy, path, coordinate);
  }
}
